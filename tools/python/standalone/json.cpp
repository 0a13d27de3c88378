// Debian's static Boost.JSON is not position-independent, so the extension compiles its own.
#include <boost/json/src.hpp>

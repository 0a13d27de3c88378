#include "command.hpp"
#include "output_file.hpp"
#include "treebanks.hpp"

namespace concord::cli {
namespace {

class InduceCommand : public Command {
 public:
  std::string summary() const override { return "Read a probabilistic grammar off a treebank"; }

  void declare(Options& options) override {
    options.texts("treebank", "FILE", treebanks_,
                  "Files of Penn Treebank trees, or folders of .mrg files");
    options.required();
    options.text("-o,--output", "FILE", output_, "The .pcfg to write (default: standard output)");
    options.number("--parents", settings_.parents, "Annotate each phrase with N ancestors");
    options.number("--markov", settings_.markov,
                   "Split long rules into binary ones that remember N sisters");
    options.number("--rare", settings_.rare,
                   "Turn words seen at most N times into classes for unknown words");
    options.flag("--function-tags", settings_.function_tags, "Keep tags such as -SBJ in labels");
    options.flag("--empty-elements", settings_.empty_elements, "Keep -NONE- as empty rules");
    encoding_ = options.encoding();
    options.footer("Example: concord induce train/ --parents 1 --markov 1 -o news.pcfg");
  }

  Status run() override {
    const OutputFile output(output_, treebanks_);
    output.write(induce(read_treebanks(treebanks_, *encoding_), settings_));
    return Status::ok;
  }

 private:
  std::vector<std::string> treebanks_;
  std::string output_;
  InduceOptions settings_;
  std::shared_ptr<const Encoding> encoding_;
};

}  // namespace

std::unique_ptr<Command> induce_command() { return std::make_unique<InduceCommand>(); }

}  // namespace concord::cli

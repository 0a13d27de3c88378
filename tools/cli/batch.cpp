#include "batch.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <thread>

#include "console.hpp"
#include "progress.hpp"

namespace concord::cli {
namespace {

// Some sentences in a row, and what has become of them.
struct Portion {
  std::size_t number = 0;
  std::vector<InputSentence> sentences;
  bool ends_available_input = false;
  std::optional<double> progress;
  std::vector<std::pair<Stream, std::string>> texts;
  std::size_t bytes = 0;
  Status status = Status::ok;
  std::exception_ptr failure;
};

class Batch {
 public:
  Batch(SentenceSource& sentences, std::size_t jobs, const std::function<Job()>& make_job)
      : sentences_(sentences), jobs_(jobs), make_job_(make_job) {}

  Status run() {
    work();
    // The input has ended or the batch has failed, so no more threads will be started.
    std::vector<std::jthread> threads;
    {
      const std::scoped_lock lock(input_mutex_);
      threads.swap(threads_);
    }
    threads.clear();
    if (failure_) std::rethrow_exception(failure_);
    return status_;
  }

 private:
  static constexpr std::size_t kMaxBytesHeld = 1U << 20U;
  static constexpr std::size_t kMaxPortionsAheadPerJob = 256;

  class PortionReply final : public Reply {
   public:
    PortionReply(Batch& batch, Portion& portion) : batch_(batch), portion_(portion) {}

    void output(std::string_view text) override { add(Stream::output, text); }
    void error(std::string_view text) override { add(Stream::error, text); }

   private:
    void add(Stream stream, std::string_view text) {
      if (portion_.texts.empty() || portion_.texts.back().first != stream)
        portion_.texts.emplace_back(stream, "");
      portion_.texts.back().second += text;
      if ((portion_.bytes += text.size()) > kMaxBytesHeld) batch_.write_early(portion_);
    }

    Batch& batch_;
    Portion& portion_;
  };

  void work() {
    using namespace std::chrono_literals;
    Job job;
    for (std::size_t size = 1; std::optional<Portion> portion = take(size);) {
      const auto start = std::chrono::steady_clock::now();
      PortionReply reply(*this, *portion);
      try {
        if (!job) job = make_job_();
        for (const InputSentence& each : portion->sentences)
          portion->status = std::max(portion->status, job(each, reply));
      } catch (...) {
        portion->failure = std::current_exception();
      }
      const bool was_quick = std::chrono::steady_clock::now() - start < 1ms;
      size = std::clamp<std::size_t>(was_quick ? size * 2 : size / 2, 1, 256);
      hand_in(std::move(*portion));
    }
  }

  std::optional<Portion> take(std::size_t size) {
    const std::scoped_lock lock(input_mutex_);
    if (input_has_ended_ || has_failed_) return std::nullopt;
    Portion portion{portions_taken_++};
    try {
      while (portion.sentences.size() < size && !portion.ends_available_input &&
             !input_has_ended_) {
        std::optional<InputSentence> sentence = sentences_.next();
        input_has_ended_ = !sentence;
        if (sentence) portion.sentences.push_back(std::move(*sentence));
        portion.ends_available_input = !input_has_ended_ && !sentences_.ready();
      }
      portion.progress = sentences_.progress();
      const bool has_backlog =
          !input_has_ended_ && !portion.ends_available_input && portion.progress != 1.0;
      if (has_backlog && threads_.size() + 1 < jobs_) threads_.emplace_back([this] { work(); });
    } catch (...) {
      portion.failure = std::current_exception();
      input_has_ended_ = true;
    }
    return portion;
  }

  // Waits for the portion's turn, so that a sentence with a great many trees is not held in memory.
  void write_early(Portion& portion) {
    std::unique_lock lock(output_mutex_);
    turn_.wait(lock, [&] { return portions_written_ == portion.number || has_failed_; });
    if (has_failed_) std::rethrow_exception(failure_);
    write(portion);
  }

  void hand_in(Portion portion) {
    std::unique_lock lock(output_mutex_);
    const std::size_t number = portion.number;
    waiting_bytes_ += portion.bytes;
    finished_.emplace(number, std::move(portion));
    try {
      while (!has_failed_ && finished_.contains(portions_written_)) {
        Portion next = std::move(finished_.extract(portions_written_++).mapped());
        waiting_bytes_ -= next.bytes;
        conclude(next);
      }
    } catch (...) {
      failure_ = std::current_exception();
      has_failed_ = true;
    }
    turn_.notify_all();
    turn_.wait(lock, [&] {
      return has_failed_ || (finished_.size() < jobs_ * kMaxPortionsAheadPerJob &&
                             waiting_bytes_ < 32 * kMaxBytesHeld);
    });
  }

  void conclude(Portion& portion) {
    write(portion);
    if (portion.failure) std::rethrow_exception(portion.failure);
    status_ = std::max(status_, portion.status);
    sentences_done_ += portion.sentences.size();
    if (portion.ends_available_input) flush_output();
    // Someone who types the sentences needs no bar.
    if (portion.sentences.size() > 1 || !portion.ends_available_input)
      bar_.update(sentences_done_, portion.progress);
  }

  void write(Portion& portion) {
    for (const auto& [stream, text] : portion.texts) {
      if (stream == Stream::error || output_is_terminal_) bar_.hide();
      stream == Stream::output ? write_output(text) : write_error(text);
    }
    portion.texts.clear();
    portion.bytes = 0;
  }

  SentenceSource& sentences_;
  const std::size_t jobs_;
  const std::function<Job()>& make_job_;
  std::atomic<bool> has_failed_ = false;

  std::mutex input_mutex_;
  std::size_t portions_taken_ = 0;
  bool input_has_ended_ = false;
  std::vector<std::jthread> threads_;

  std::mutex output_mutex_;
  std::condition_variable turn_;
  std::map<std::size_t, Portion> finished_;
  std::size_t waiting_bytes_ = 0;
  std::size_t portions_written_ = 0;
  std::size_t sentences_done_ = 0;
  Status status_ = Status::ok;
  std::exception_ptr failure_;
  ProgressBar bar_;
  const bool output_is_terminal_ = is_terminal(Stream::output);
};

}  // namespace

Status run_batch(SentenceSource& sentences, std::size_t jobs,
                 const std::function<Job()>& make_job) {
  const Status status = Batch(sentences, jobs, make_job).run();
  if (status == Status::failed) write_error(sentences.advice());
  return status;
}

}  // namespace concord::cli

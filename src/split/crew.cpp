#include "split/crew.hpp"

#include <utility>

#include "split/failure.hpp"
#include "support/memory.hpp"
#include "support/progress_control.hpp"

namespace flashover::split {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr auto kWatchInterval = 25ms;
constexpr auto kReportInterval = 200ms;

// Down the tree go orders, and this word alone.
constexpr std::uint64_t kCancel = ~std::uint64_t{0};

// Up the tree go one of these, the progress since the last message, and any Reply or Failure.
enum class Status : std::uint64_t { kWorking, kDone, kFailed };

}  // namespace

// One order, from its sending until every helper has answered.
class Crew::Errand {
 public:
  Errand(Crew& crew, const Watcher& watcher)
      : crew_(crew), watcher_(watcher), answers_(crew.helpers_.size()) {}

  // The last helper has the most below it.
  void send_down(const Message& order) {
    for (std::size_t helper = answers_.size(); helper-- > 0;) send(*crew_.helpers_[helper], order);
  }

  void do_own_share(const Work& work) {
    Progress own([this](const Progress::Snapshot& state) {
      const Overdraft to_stay_in_step;
      count_own(state.done);
      look();
      return !is_cancelled_;
    });
    ProgressControl::enter(own);
    try {
      const Overdraft none(false);
      reply_ = work(own);
    } catch (const Interrupted&) {
      has_failed_ = was_interrupted_ = true;
    } catch (...) {
      has_failed_ = true;
      own_failure_ = std::current_exception();
    }
    count_own(own.snapshot().done);
  }

  void await_helpers() {
    for (std::size_t helper = 0; helper < answers_.size(); ++helper) {
      for (look(); !answers_[helper]; look()) listen(helper, kWatchInterval);
    }
    look();
  }

  // A cause comes before the interruptions that it led to.
  Reply outcome() && {
    if (own_failure_ && crew_.name_.empty()) std::rethrow_exception(own_failure_);
    if (own_failure_) std::rethrow_exception(Failure::of(own_failure_, crew_.name_).exception());
    for (std::optional<Message>& answer : answers_) {
      Reader reader(*answer);
      const auto status = reader.take<Status>();
      reader.take<std::uint64_t>();
      if (status == Status::kDone) {
        reply_.join(reader.take<Reply>());
      } else if (const auto failure = reader.take<Failure>();
                 failure.kind == Failure::Kind::kInterrupted) {
        was_interrupted_ = true;
      } else {
        std::rethrow_exception(failure.exception());
      }
      answer.reset();
    }
    if (was_interrupted_) throw Interrupted();
    return std::move(reply_);
  }

 private:
  void send(Link& helper, const Message& message) {
    helper.send(message);
    crew_.bytes_ += std::span(message).size_bytes();
  }

  void count_own(std::uint64_t done) {
    const std::uint64_t more = done - std::min(done, own_done_);
    own_done_ = done;
    unreported_ += more;
    crew_.samples_ += more;
  }

  // Whether a message came.
  bool listen(std::size_t helper, std::chrono::milliseconds patience) {
    std::optional<Message> message = crew_.helpers_[helper]->receive(patience);
    if (!message) return false;
    if (message->empty()) throw Error("a worker stopped before its work was done");
    crew_.bytes_ += std::span(*message).size_bytes();
    Reader reader(*message);
    const auto status = reader.take<Status>();
    unreported_ += reader.take<std::uint64_t>();
    if (status == Status::kFailed) has_failed_ = true;
    if (status != Status::kWorking) answers_[helper] = std::move(message);
    return true;
  }

  void look() {
    for (std::size_t helper = 0; helper < answers_.size(); ++helper) {
      while (!answers_[helper] && listen(helper, 0ms)) {
      }
    }
    const bool goes_on = watcher_(std::exchange(unreported_, 0)) && !has_failed_;
    if (goes_on || std::exchange(is_cancelled_, true)) return;
    for (std::size_t helper = 0; helper < answers_.size(); ++helper) {
      if (!answers_[helper]) send(*crew_.helpers_[helper], {kCancel});
    }
  }

  Crew& crew_;
  const Watcher& watcher_;
  std::vector<std::optional<Message>> answers_;  // Kept as they came: reading one can fail.
  Reply reply_;
  std::exception_ptr own_failure_;
  std::uint64_t own_done_ = 0;
  std::uint64_t unreported_ = 0;
  bool has_failed_ = false;
  bool was_interrupted_ = false;
  bool is_cancelled_ = false;
};

Reply Crew::run(const Message& order, const Work& own, const Watcher& watcher) {
  if (!is_in_step_) throw Error("the workers were lost in an earlier failure");
  const Overdraft to_stay_in_step;
  is_in_step_ = false;
  Errand errand(*this, watcher);
  errand.send_down(order);
  errand.do_own_share(own);
  errand.await_helpers();
  is_in_step_ = true;
  const Overdraft none(false);
  return std::move(errand).outcome();
}

Reply Crew::lead(const Message& order, const Work& own, Progress& progress) {
  progress.check();
  std::exception_ptr stop;  // The caller's observer may throw what it likes.
  const auto watcher = [&](std::uint64_t done) {
    try {
      if (!stop) progress.advance(done);
    } catch (...) {
      stop = std::current_exception();
    }
    return !stop;
  };
  try {
    Reply reply = run(order, own, watcher);
    if (!stop) return reply;
  } catch (const Interrupted&) {
    if (!stop) throw;
  }
  std::rethrow_exception(stop);
}

void Crew::follow(Link& leader, const Handler& own) {
  const Overdraft to_stay_in_step;
  for (bool has_leader = true; has_leader;) {
    const std::optional<Message> order = leader.receive(1h);
    if (!order) continue;
    if (order->empty()) return;
    if (order->front() == kCancel) continue;  // It crossed the answer.

    std::uint64_t unsent = 0;
    auto due = Clock::now() + kReportInterval;
    const auto watcher = [&](std::uint64_t done) {
      unsent += done;
      if (unsent > 0 && Clock::now() >= due) {
        leader.send(pack(Status::kWorking, std::exchange(unsent, 0)));
        due = Clock::now() + kReportInterval;
      }
      const std::optional<Message> word = leader.receive(0ms);
      if (word && word->empty()) has_leader = false;
      return !word;
    };
    const auto work = [&](Progress& progress) { return own(*order, progress); };
    Message answer;
    try {
      const Overdraft none(false);
      const Reply reply = run(*order, work, watcher);
      answer = pack(Status::kDone, unsent, reply);
    } catch (const Error&) {
      if (!is_in_step_) throw;
      answer = pack(Status::kFailed, unsent, Failure::of(std::current_exception()));
    } catch (...) {  // In joining the replies, so it has no name yet.
      if (!is_in_step_) throw;
      answer = pack(Status::kFailed, unsent, Failure::of(std::current_exception(), name_));
    }
    if (has_leader) leader.send(answer);
  }
}

void Crew::dismiss() {
  for (const auto& helper : std::exchange(helpers_, {})) helper->send({});
}

}  // namespace flashover::split

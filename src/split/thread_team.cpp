// Parts on the threads of one process.
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

#include "split/crew.hpp"
#include "split/split_backend.hpp"

namespace flashover::split {
namespace {

struct Channel {
  std::mutex mutex;
  std::condition_variable changed;
  std::array<std::deque<Message>, 2> inboxes;
  bool is_closed = false;
};

class ThreadLink final : public Link {
 public:
  ThreadLink(std::shared_ptr<Channel> channel, int end) : channel_(std::move(channel)), end_(end) {}

  ~ThreadLink() override {
    const std::lock_guard lock(channel_->mutex);
    channel_->is_closed = true;
    channel_->changed.notify_all();
  }

  void send(const Message& message) override {
    const std::lock_guard lock(channel_->mutex);
    channel_->inboxes[1 - end_].push_back(message);
    channel_->changed.notify_all();
  }

  std::optional<Message> receive(std::chrono::milliseconds patience) override {
    std::unique_lock lock(channel_->mutex);
    std::deque<Message>& inbox = channel_->inboxes[end_];
    const auto has_news = [&] { return !inbox.empty() || channel_->is_closed; };
    if (patience.count() > 0) channel_->changed.wait_for(lock, patience, has_news);
    if (!has_news()) return std::nullopt;
    if (inbox.empty()) return Message();
    Message message = std::move(inbox.front());
    inbox.pop_front();
    return message;
  }

 private:
  std::shared_ptr<Channel> channel_;
  int end_;
};

// A Diffusion makes its tables on first use and for one thread, so each helper has a copy. They
// share the graph. The first order, whatever it says, has the helper make its backend.
void help(std::unique_ptr<Link> leader, Diffusion diffusion, const BackendMaker& make, int index,
          int count) noexcept {
  try {
    std::optional<Part> part;
    Crew().follow(*leader, [&](const Message& order, Progress& progress) {
      if (part) return part->carry_out(order, progress);
      part.emplace(make(diffusion), index, count);
      return Reply();
    });
  } catch (...) {
    leader.reset();  // Which tells it.
  }
}

class ThreadTeam final : public Team {
 public:
  ThreadTeam(Diffusion& diffusion, std::span<const BackendMaker> makers) {
    const auto count = static_cast<int>(makers.size());
    for (int index = 1; index < count; ++index) {
      const auto channel = std::make_shared<Channel>();
      crew_.add_helper(std::make_unique<ThreadLink>(channel, 0));
      threads_.emplace_back(help, std::make_unique<ThreadLink>(channel, 1), diffusion,
                            makers[index], index, count);
    }
    const auto make_first = [&](Progress& /*own*/) {
      first_.emplace(makers.front()(diffusion), 0, count);
      return Reply();
    };
    Progress unwatched;
    crew_.lead({0}, make_first, unwatched);
  }

  Part& first_part() override { return *first_; }

 private:
  Reply carry_out(const Message& order, Progress& progress) override {
    const auto own_share = [&](Progress& own) { return first_->carry_out(order, own); };
    return crew_.lead(order, own_share, progress);
  }

  std::optional<Part> first_;
  std::vector<std::jthread> threads_;
  Crew crew_;  // It goes first, and the closing of its links ends the threads.
};

}  // namespace

std::unique_ptr<Backend> make_threaded_backend(Diffusion& diffusion,
                                               std::span<const BackendMaker> makers) {
  return make_split_backend(diffusion, std::make_unique<ThreadTeam>(diffusion, makers));
}

}  // namespace flashover::split

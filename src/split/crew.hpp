// A worker and the helpers below it, in a tree of threads or of ranks.
//
// An order goes down the tree, every worker does its share, and the replies combine on the way up.
// Meanwhile progress flows up and cancellation down. A failure anywhere cancels the rest, and still
// every worker answers, so the tree stays in step and fit for the next order.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "flashover/progress.hpp"
#include "split/link.hpp"
#include "split/reply.hpp"

namespace flashover::split {

class Crew {
 public:
  using Work = std::function<Reply(Progress&)>;
  using Handler = std::function<Reply(const Message& order, Progress&)>;

  // `name` goes before this worker's errors. Those of a worker without one stay as they are.
  explicit Crew(std::string name = {}) : name_(std::move(name)) {}

  // Replies are listed in this order, after the worker's own.
  void add_helper(std::unique_ptr<Link> helper) { helpers_.push_back(std::move(helper)); }

  // At the top of the tree. `own` is this worker's share of `order`.
  Reply lead(const Message& order, const Work& own, Progress& progress);

  // Anywhere else: takes orders until the leader leaves. It throws only if a link fails.
  void follow(Link& leader, const Handler& own);

  void dismiss();

  // False once a link has failed during an order, so that some worker may wait for ever.
  bool is_in_step() const { return is_in_step_; }

  std::uint64_t samples() const { return samples_; }  // The progress of this worker's own shares.
  std::uint64_t bytes() const { return bytes_; }      // To and from its helpers.

 private:
  class Errand;

  // Is told of new progress, and returns false to cancel.
  using Watcher = std::function<bool(std::uint64_t done)>;

  Reply run(const Message& order, const Work& own, const Watcher& watcher);

  std::string name_;
  std::vector<std::unique_ptr<Link>> helpers_;
  bool is_in_step_ = true;
  std::uint64_t samples_ = 0;
  std::uint64_t bytes_ = 0;
};

}  // namespace flashover::split

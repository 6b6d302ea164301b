#include "mpi/job.hpp"

#include <fmt/core.h>

#include <utility>

#include "split/split_backend.hpp"
#include "support/progress_control.hpp"

namespace flashover::mpi {

using split::Message;
using split::Reply;

class Job::RankTeam final : public split::Team {
 public:
  explicit RankTeam(std::shared_ptr<Job> job)
      : job_(std::move(job)), handle_(++job_->last_handle_) {}

  ~RankTeam() override {
    try {
      Progress unwatched;
      job_->lead(FollowerOrders::make<&Follower::close>(handle_), no_share, unwatched);
    } catch (...) {  // NOLINT(bugprone-empty-catch): the parts then go with their ranks.
    }
  }

  void open(Diffusion& diffusion, const Means::Maker& make, std::vector<std::string>& notes) {
    const Message order = FollowerOrders::make<&Follower::open>(handle_, diffusion.question(),
                                                                Fingerprint(diffusion.graph()));
    const auto own_share = [&](Progress& /*own*/) {
      first_.emplace(make(diffusion, notes), 0, job_->roster_.size);
      return Reply();
    };
    Progress unwatched;
    for (const Message& piece : job_->lead(order, own_share, unwatched).pieces) {
      const auto more = split::Reader(piece).take<std::vector<std::string>>();
      notes.insert(notes.end(), more.begin(), more.end());
    }
  }

  split::Part& first_part() override { return *first_; }

  static Reply no_share(Progress& /*own*/) { return {}; }

 private:
  Reply carry_out(const Message& order, Progress& progress) override {
    const auto own_share = [&](Progress& own) { return first_->carry_out(order, own); };
    return job_->lead(FollowerOrders::make<&Follower::pass_on>(handle_, order), own_share, progress,
                      split::PartOrders::calls<&split::Part::count_covered>(order));
  }

  std::shared_ptr<Job> job_;
  split::Handle handle_;
  std::optional<split::Part> first_;
};

// A rank's leader is its number without the lowest bit. The ranks below it follow it without a gap,
// so replies are listed in the order of the ranks.
Job::Job()
    : transport_(open_transport()),
      roster_(call_roll(transport_.get())),
      crew_(roster_.rank == 0 ? "" : fmt::format("rank {}", roster_.rank)) {
  const int rank = roster_.rank;
  if (rank > 0) leader_ = std::make_unique<RankLink>(*transport_, rank & (rank - 1));
  for (int step = 1; (rank & step) == 0 && rank + step < roster_.size; step *= 2) {
    crew_.add_helper(std::make_unique<RankLink>(*transport_, rank + step));
  }
}

void Job::require_rank_0() const {
  if (roster_.rank > 0) throw UsageError("only rank 0 uses a cluster: the others serve it");
}

Reply Job::lead(const Message& order, const split::Crew::Work& own, Progress& progress,
                bool is_greedy_round) {
  const std::lock_guard lock(mutex_);
  if (has_left_) throw Error("the cluster has been destroyed");
  if (roster_.stranger) {
    throw Error(fmt::format("rank {} runs another version than rank 0", *roster_.stranger));
  }
  const std::uint64_t bytes_before = crew_.bytes();
  Reply reply = crew_.lead(order, own, progress);
  if (is_greedy_round) {
    ++greedy_rounds_;
    greedy_bytes_ += crew_.bytes() - bytes_before;
  }
  return reply;
}

std::unique_ptr<Backend> Job::spread_over_ranks(Diffusion& diffusion, const Means::Maker& make,
                                                std::vector<std::string>& notes) {
  require_rank_0();
  if (diffusion.question().rule) throw UsageError("a custom rule cannot be sent to other ranks");
  auto team = std::make_unique<RankTeam>(shared_from_this());
  team->open(diffusion, make, notes);
  return split::make_split_backend(diffusion, std::move(team));
}

ClusterUsage Job::usage() {
  require_rank_0();
  ClusterUsage usage;
  const auto own_share = [&](Progress& /*own*/) {
    usage = {{crew_.samples()}, crew_.bytes(), greedy_rounds_, greedy_bytes_};
    return Reply();
  };
  Progress unwatched;
  const Reply others = lead(FollowerOrders::make<&Follower::count_samples>(), own_share, unwatched);
  for (const Message& piece : others.pieces) {
    usage.samples_per_rank.push_back(split::Reader(piece).take<std::uint64_t>());
  }
  return usage;
}

void Job::serve(const Loader& load) {
  if (!leader_) throw UsageError("every rank but 0 serves a cluster, and only once");
  const std::unique_ptr<RankLink> leader = std::move(leader_);
  has_failed_ = true;  // Unless the end is reached.
  Follower follower(roster_, crew_);
  Progress loading([&](const Progress::Snapshot& /*state*/) { return !leader->has_peer_left(); });
  ProgressControl::enter(loading);
  follower.prepare(load, loading);
  crew_.follow(*leader, [&](const Message& order, Progress& progress) {
    return FollowerOrders::carry_out(follower, order, progress);
  });
  crew_.dismiss();
  has_failed_ = false;
}

void Job::leave() noexcept {
  const std::lock_guard lock(mutex_);
  has_left_ = true;
  try {
    if (leader_) serve([](Progress&) -> Means { throw Error("it left without serving"); });
    if (crew_.is_in_step() && !has_failed_) crew_.dismiss();
  } catch (...) {
    has_failed_ = true;
  }
  if (transport_ && (has_failed_ || !crew_.is_in_step())) transport_->abort();
  transport_.reset();
}

}  // namespace flashover::mpi

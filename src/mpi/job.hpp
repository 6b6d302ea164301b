// This process's place in an MPI job. The ranks form a binomial tree, so that an order and its
// replies pass log2(ranks) links, and rank 0 never hears from more than that many.
#pragma once

#include <mutex>

#include "flashover/cluster.hpp"
#include "mpi/follower.hpp"
#include "mpi/rank_link.hpp"

namespace flashover::mpi {

class Job : public std::enable_shared_from_this<Job> {
 public:
  using Loader = std::function<Means(Progress&)>;

  // Every rank must make one, and later leave().
  Job();

  const Roster& roster() const { return roster_; }

  // On rank 0: a backend with a part on each rank. The others' notes join those of `make`.
  std::unique_ptr<Backend> spread_over_ranks(Diffusion& diffusion, const Means::Maker& make,
                                             std::vector<std::string>& notes);
  ClusterUsage usage();

  // On the others, once: returns when rank 0 has left.
  void serve(const Loader& load);

  // The backends that are left then fail.
  void leave() noexcept;

 private:
  class RankTeam;

  void require_rank_0() const;
  split::Reply lead(const split::Message& order, const split::Crew::Work& own, Progress& progress,
                    bool is_greedy_round = false);

  std::unique_ptr<Transport> transport_;
  Roster roster_;
  std::unique_ptr<RankLink> leader_;  // Null on rank 0, and once serve() is over.
  split::Crew crew_;

  std::mutex mutex_;  // Backends may serve different threads.
  std::atomic<split::Handle> last_handle_ = 0;
  std::uint64_t greedy_rounds_ = 0;
  std::uint64_t greedy_bytes_ = 0;
  bool has_failed_ = false;  // So that the other ranks cannot be told.
  bool has_left_ = false;
};

}  // namespace flashover::mpi

// A family of reverse sets, read as an estimate of the spread when each node starts active with a
// chance of its own: a set counts with the chance that some member does.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "algorithms/certified/node_scores.hpp"
#include "algorithms/spread.hpp"

namespace flashover {

class Exposure {
 public:
  // A node of the audience, by its index there, and its new chance to stay inactive at the start.
  struct Change {
    NodeId index;
    double miss;
  };

  // `audience` ascends, and holds the nodes that may have a chance. None is active.
  Exposure(Backend& backend, NodeSet audience, const Stream& stream);

  // Also sets every chance to 0.
  void grow_to(std::uint64_t size, Progress& progress);

  std::uint64_t size() const { return size_; }

  // The factor by which the sample can still grow within a few seconds and a moderate memory.
  double room_to_grow() const;

  // `changes` ascend by index.
  double gain_of(std::span<const Change> changes);
  void apply(std::span<const Change> changes);

  // Its `runs` are the sets.
  SpreadEstimate spread() const;

  // How many sets with equal chances would tell as much as those that have one here.
  double sets_met() const;

 private:
  struct Moments {
    double sum;
    double squares;
  };

  Moments moments() const;
  NodeScores scores() const;

  Backend& backend_;
  NodeSet audience_;
  Stream stream_;
  std::unique_ptr<ReverseFamily> family_;
  std::uint64_t size_ = 0;

  SetList sets_of_;                      // The shared sets, by member.
  std::vector<std::uint32_t> own_sets_;  // How many sets each member has to itself.
  std::vector<double> misses_;           // By member.
  std::vector<double> set_misses_;       // The chance that no member of a shared set starts active.
  std::vector<double> factors_;          // By shared set; 1 between calls.
  std::vector<std::uint32_t> touched_;
};

}  // namespace flashover

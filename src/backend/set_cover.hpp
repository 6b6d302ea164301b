// Maximum coverage over the shared sets of a family, on the host: the greedy pass and the dual's
// steps, as backend/reverse_family.hpp defines them. Nodes are known here by their index among the
// candidates.
#pragma once

#include <span>
#include <vector>

#include "backend/reverse_family.hpp"
#include "backend/set_list.hpp"

namespace flashover {

// By gain, and ties to the earlier node.
inline constexpr auto ranks_below = [](const Pick& a, const Pick& b) {
  return a.gain != b.gain ? a.gain < b.gain : a.node > b.node;
};

class SetCover {
 public:
  // `worths` is each candidate's gain before any pick. `sets` must outlive this object.
  SetCover(const SetList& sets, std::vector<Coverage> worths);
  virtual ~SetCover() = default;

  std::vector<Pick> pick_greedily(NodeId count, Progress& progress);
  DualPoint start_dual();
  DualPoint step_dual(Coverage size);

 protected:
  // Chooses a candidate, and lowers the gains of the others.
  void take(NodeId candidate, std::span<Coverage> gains);
  void set_chosen(NodeId candidate, bool chosen);

  // Chooses the candidates that carry most, and gives their part of the point.
  virtual DualPoint choose_heaviest();

  std::span<const Coverage> loads() const { return loads_; }

  // start_dual() and step_dual() are one of the first two, and then the third.
  void start_weights();
  void move_weights(Coverage size);
  DualPoint evaluate_dual();

 private:
  template <class Test>
  std::span<const std::uint32_t> sets_where(Test test);
  void set_weight(std::size_t set, std::uint16_t weight);

  const SetList& sets_;
  SetList sets_of_;  // By candidate.
  std::vector<Coverage> loads_;

  // Chosen are the greedy picks at first, and later the most loaded candidates.
  NodeId k_ = 0;
  std::vector<bool> is_chosen_;
  Buffer<std::uint32_t> chosen_in_set_;

  Buffer<std::uint16_t> weights_;
  std::vector<NodeId> by_load_;
  Buffer<std::uint32_t> listed_;
  std::span<const std::uint32_t> sloped_;  // The sets that the next step moves; in `listed_`.
};

}  // namespace flashover

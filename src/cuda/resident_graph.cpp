#include "cuda/resident_graph.hpp"
#include "sampling/reverse_tables.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the graph";

// Asks for all tables at once, so that a refusal tells how much is really missing.
template <class... Tables>
void require_room(const Device& device, const Tables&... tables) {
  device.require_room((tables.size_bytes() + ...), kPurpose);
}

}  // namespace

ResidentGraph::OutArcs::OutArcs(Device& device, const Adjacency& out,
                                std::span<const Probability> interval_starts)
    : offsets(device, out.offsets, kPurpose),
      targets(device, out.neighbours, kPurpose),
      widths(device, out.weights, kPurpose),
      lows(device, interval_starts, kPurpose) {}

ResidentGraph::InArcs::InArcs(Device& device, const ReverseTables& tables)
    : nodes(device, tables.nodes(), kPurpose),
      sources(device, tables.sources(), kPurpose),
      aliases(device, tables.aliases(), kPurpose),
      tails(device, tables.tails(), kPurpose),
      mass_before(device, tables.mass_before(), kPurpose),
      masses(device, tables.masses(), kPurpose) {}

std::size_t ResidentGraph::expected_bytes(const Diffusion& diffusion) {
  const bool has_lows = diffusion.question().model != Model::kIndependentCascade;
  const std::size_t per_node = sizeof(ArcId) + sizeof(ReverseNode) + sizeof(std::uint64_t);
  const std::size_t per_arc =
      2 * sizeof(NodeId) + (has_lows ? 2 : 1) * sizeof(Probability) + sizeof(AliasSlot);
  const Graph& graph = diffusion.graph();
  return per_node * (graph.node_count() + std::size_t{1}) + per_arc * graph.arc_count();
}

ForwardView ResidentGraph::forward() {
  if (!out_) {
    const Adjacency& out = diffusion_.graph().out();
    require_room(device_, out.offsets, out.neighbours, out.weights, diffusion_.forward_lows());
    out_.emplace(device_, out, diffusion_.forward_lows());
  }
  return {out_->offsets.data(), out_->targets.data(), out_->widths.data(), out_->lows.data()};
}

ReverseView ResidentGraph::reverse() {
  if (!in_) {
    const ReverseTables& tables = diffusion_.reverse();
    require_room(device_, tables.nodes(), tables.sources(), tables.aliases(), tables.tails(),
                 tables.mass_before(), tables.masses());
    in_.emplace(device_, tables);
  }
  const ReverseView& host = diffusion_.reverse().view();
  return {host.node_count,     host.horizon,        host.takes_whole_rows, in_->nodes.data(),
          in_->sources.data(), in_->aliases.data(), in_->tails.data(),     in_->mass_before.data(),
          in_->masses.data()};
}

}  // namespace flashover::gpu

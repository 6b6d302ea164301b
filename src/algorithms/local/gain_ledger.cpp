#include "algorithms/local/gain_ledger.hpp"

#include <bit>
#include <cmath>

#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace flashover {
namespace {

constexpr int kGainBits = 52;  // No gain exceeds the total value, so a double holds each exactly.
constexpr std::uint64_t kGainBlock = 16384;

}  // namespace

GainLedger::GainLedger(const Diffusion& diffusion)
    : diffusion_(diffusion), accounts_(diffusion.threads()) {
  const NodeId nodes = diffusion.graph().node_count();
  std::uint64_t total = 0;
  for (NodeId v = 0; v < nodes; ++v) total += diffusion.values().units_of(v);
  shares_per_unit_ = std::ldexp(1.0, kGainBits - static_cast<int>(std::bit_width(total)));
  require_memory(accounts_.size() * nodes * sizeof(Share), "a table of gains for each thread");
  for (Buffer<Share>& account : accounts_) account.assign(nodes, 0);
}

Objective GainLedger::objective(const std::function<void(NodeId)>& take, Progress& progress) const {
  const NodeSet& active = diffusion_.question().active;
  if (!active.empty()) progress.begin("adding the active nodes", active.size());
  for (const NodeId node : active) {
    take(node);
    progress.advance(1);
  }
  const auto evaluate = [this](std::span<const NodeId> nodes, std::span<double> gains) {
    parallel_blocks(diffusion_.threads(), nodes.size(), kGainBlock,
                    [&](int, std::uint64_t begin, std::uint64_t end) {
                      for (auto i = begin; i < end; ++i) gains[i] = gain_of(nodes[i]);
                    });
  };
  return {evaluate, take};
}

double GainLedger::gain_of(NodeId node) const {
  Share sum = 0;
  for (const Buffer<Share>& account : accounts_) sum += account[node];
  return static_cast<double>(sum) / shares_per_unit_ * diffusion_.values().unit();
}

}  // namespace flashover

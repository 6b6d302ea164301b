#include "report/excerpt.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <tuple>
#include <utility>

namespace flashover::report {
namespace {

constexpr std::size_t kMostNodes = 200;
constexpr std::size_t kMostSeeds = 10;
constexpr std::size_t kMostLinks = 700;

bool has_arc(const Graph& graph, NodeId from, NodeId to) {
  return std::ranges::binary_search(graph.out().neighbours_of(from), to);
}

class Explorer {
 public:
  Explorer(const Graph& graph, std::span<const double> chances)
      : graph_(graph), chances_(chances), is_settled_(graph.node_count()) {}

  void take(NodeId node) {
    is_settled_[node] = true;
    excerpt_.nodes.push_back(node);
  }

  void pass_over(NodeId node) { is_settled_[node] = true; }

  std::size_t size() const { return excerpt_.nodes.size(); }

  // Goes outward hop by hop. Each hop leaves a third of the quota for those beyond it.
  void surround(std::size_t centre, std::size_t quota) {
    for (std::size_t begin = centre, end = centre + 1; quota > 0 && begin < end;) {
      const std::vector<Step> steps = steps_from(begin, end);
      const std::size_t count = std::min(steps.size(), quota - quota / 3);
      begin = size();
      for (std::size_t i = 0; i < count; ++i) {
        const auto [from, to] = steps[i * steps.size() / count];  // Likely and unlikely alike.
        excerpt_.links.push_back({from, size(), has_arc(graph_, to, excerpt_.nodes[from]), true});
        take(to);
      }
      end = size();
      quota -= count;
    }
  }

  Excerpt finish(std::size_t seed_count) {
    std::vector<std::pair<Probability, Excerpt::Link>> others = other_links();
    std::ranges::sort(others, std::greater(), [](const auto& other) {
      return std::tuple(other.first, other.second.from, other.second.to);
    });
    const std::size_t room = std::min(others.size(), kMostLinks - excerpt_.links.size());
    for (std::size_t i = 0; i < room; ++i) excerpt_.links.push_back(others[i].second);
    excerpt_.has_all_links = room == others.size();
    excerpt_.seed_count = seed_count;
    return std::move(excerpt_);
  }

 private:
  struct Step {
    std::size_t from;
    NodeId to;
  };

  // To each new neighbour of some places once, the likeliest first.
  std::vector<Step> steps_from(std::size_t begin, std::size_t end) const {
    std::vector<Step> steps;
    std::vector<bool> is_known = is_settled_;
    for (std::size_t from = begin; from < end; ++from) {
      for (const NodeId to : graph_.out().neighbours_of(excerpt_.nodes[from])) {
        if (!is_known[to]) steps.push_back({from, to});
        is_known[to] = true;
      }
    }
    std::ranges::sort(steps, {}, [&](Step step) { return std::pair(-chances_[step.to], step.to); });
    return steps;
  }

  // One for each pair that has an arc and no branch, with its greater weight.
  std::vector<std::pair<Probability, Excerpt::Link>> other_links() const {
    std::set<std::pair<std::size_t, std::size_t>> branches;
    for (const Excerpt::Link& link : excerpt_.links) branches.emplace(link.from, link.to);
    std::vector<std::pair<Probability, Excerpt::Link>> links;
    for (std::size_t a = 0; a < size(); ++a) {
      for (std::size_t b = a + 1; b < size(); ++b) {
        const auto forth = weight_of(a, b);
        const auto back = weight_of(b, a);
        if ((!forth && !back) || branches.contains({a, b})) continue;
        links.emplace_back(*std::max(forth, back),
                           Excerpt::Link{forth ? a : b, forth ? b : a, forth && back, false});
      }
    }
    return links;
  }

  std::optional<Probability> weight_of(std::size_t from, std::size_t to) const {
    const auto row = graph_.out().neighbours_of(excerpt_.nodes[from]);
    const auto found = std::ranges::lower_bound(row, excerpt_.nodes[to]);
    if (found == row.end() || *found != excerpt_.nodes[to]) return std::nullopt;
    return graph_.out().weights_of(excerpt_.nodes[from])[found - row.begin()];
  }

  const Graph& graph_;
  std::span<const double> chances_;
  std::vector<bool> is_settled_;
  Excerpt excerpt_;
};

}  // namespace

Excerpt excerpt_of(const Graph& graph, const NodeSet& seeds, std::span<const double> chances) {
  Explorer explorer(graph, chances);
  if (graph.node_count() <= kMostNodes) {
    for (NodeId node = 0; node < graph.node_count(); ++node) explorer.take(node);
    return explorer.finish(0);
  }
  const std::size_t count = std::min(seeds.size(), kMostSeeds);
  for (const NodeId seed : seeds) explorer.pass_over(seed);  // Or they would head every sample.
  for (std::size_t i = 0; i < count; ++i) explorer.take(seeds[i]);
  for (std::size_t i = 0; i < count; ++i) {
    explorer.surround(i, (kMostNodes - explorer.size()) / (count - i));
  }
  return explorer.finish(count);
}

}  // namespace flashover::report

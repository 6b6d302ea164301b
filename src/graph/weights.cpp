#include "graph/weights.hpp"

#include <Random123/philox.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <cmath>
#include <mutex>
#include <numeric>
#include <vector>

#include "graph/counting_sort.hpp"
#include "text/spelling.hpp"

namespace flashover {
namespace {

constexpr std::array<std::string_view, 6> kSchemeNames = {"auto",     "file",       "indegree",
                                                          "constant", "trivalency", "random"};

// The chance that at least one of two independent tries succeeds.
double either(double p, double q) { return std::min(1.0, p + (1 - p) * q); }

std::uint32_t draw(std::uint64_t seed, NodeId source, NodeId target) {
  const r123::Philox4x32::key_type key = {
      {static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32)}};
  return r123::Philox4x32()({{source, target, 0, 0}}, key)[0];
}

double strength(const Tie& tie, bool simple) {
  if (tie.values.empty()) return simple ? 1 : tie.edges;
  return simple ? tie.values.back() : std::accumulate(tie.values.begin(), tie.values.end(), 0.0);
}

// An arc's weight, before any normalisation over its target's arcs.
double raw_weight(const Tie& tie, NodeId target, const WeightRule& rule) {
  switch (rule.scheme) {
    case WeightScheme::kConstant: {
      double weight = rule.constant;
      for (std::uint32_t i = 1; i < tie.edges && !rule.simple; ++i) {
        weight = either(weight, rule.constant);
      }
      return weight;
    }
    case WeightScheme::kTrivalency:
      return std::array{0.1, 0.01, 0.001}[draw(rule.seed, tie.source, target) % 3];
    case WeightScheme::kRandom:
      return draw(rule.seed, tie.source, target) + 0.5;
    case WeightScheme::kFile:
      if (rule.simple || rule.model == Model::kLinearThreshold) return strength(tie, rule.simple);
      return std::accumulate(tie.values.begin(), tie.values.end(), 0.0, either);
    default:
      return strength(tie, rule.simple);
  }
}

struct Decimal {
  int digits;    // Significant ones, in the shortest spelling.
  int exponent;  // Of the first digit.
};

Decimal shortest_decimal(double value) {
  std::array<char, 32> text{};
  std::to_chars(text.data(), &text.back(), value, std::chars_format::scientific);
  const auto mark = static_cast<int>(std::string_view(text.data()).find('e'));
  return {std::max(mark - 1, 1), static_cast<int>(std::strtol(&text[mark + 1], nullptr, 10))};
}

// How far the file's rounding can have raised the sum of the values into `target`. A writer keeps
// either so many decimals or so many significant digits, and drops trailing zeros; the longest
// values show how many. Single precision is always allowed for, and more than 5% never.
double rounding_allowance(const Multigraph& ties, NodeId target) {
  std::vector<Decimal> values;
  int digits = 3;
  int decimals = 2;
  ties.for_each_tie_into(target, [&](const Tie& tie) {
    for (const double value : tie.values) {
      if (value == 0) continue;
      const Decimal decimal = values.emplace_back(shortest_decimal(value));
      digits = std::max(digits, decimal.digits);
      decimals = std::max(decimals, decimal.digits - 1 - decimal.exponent);
    }
  });
  double allowance = 0;
  for (const Decimal& value : values) {
    allowance += std::pow(10.0, std::max(-decimals, value.exponent + 1 - digits)) / 2;
  }
  // An excess of the whole allowance would take every value to have been an exact half.
  return std::clamp(allowance * (1 - 1e-6), 1e-6, 0.05);
}

// Weighs the arcs into one node at a time.
class RowWeigher {
 public:
  enum class Outcome : std::uint8_t { kFits, kRescaled, kExceedsOne };

  RowWeigher(const Multigraph& ties, const WeightRule& rule) : ties_(ties), rule_(rule) {}

  Outcome weigh(NodeId target, std::span<Probability> weights) {
    if (weights.empty()) return Outcome::kFits;
    if (rule_.scheme == WeightScheme::kIndegree && ties_.values.empty() &&
        (rule_.simple || ties_.repeats.empty())) {
      std::fill(weights.begin(), weights.end(), kCertain / static_cast<NodeId>(weights.size()));
      return Outcome::kFits;
    }
    const double sum = raw_sum(target);
    const bool bounded = rule_.model == Model::kLinearThreshold && !rule_.is_normalised();
    if (bounded && sum > 1 + kFloatingPointSlack &&
        (rule_.scheme != WeightScheme::kFile || sum > 1 + rounding_allowance(ties_, target))) {
      return Outcome::kExceedsOne;
    }
    if (rule_.is_normalised()) {
      quantise(sum > 0 ? sum : 1, weights);
    } else if (quantise(1, weights) > kCertain && bounded) {
      quantise(sum, weights);
      return Outcome::kRescaled;
    }
    return Outcome::kFits;
  }

  double raw_sum(NodeId target) {
    raw_.clear();
    // Kahan's sum: over millions of arcs, a plain one could err by a unit of Probability.
    double sum = 0;
    double lost = 0;
    ties_.for_each_tie_into(target, [&](const Tie& tie) {
      const double term = raw_.emplace_back(raw_weight(tie, target, rule_)) - lost;
      const double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    });
    return sum;
  }

 private:
  static constexpr double kFloatingPointSlack = 1e-9;

  // Returns the sum of the weights.
  std::uint64_t quantise(double divisor, std::span<Probability> weights) const {
    std::transform(raw_.begin(), raw_.end(), weights.begin(),
                   [&](double raw) { return to_probability(std::min(1.0, raw / divisor)); });
    return std::accumulate(weights.begin(), weights.end(), std::uint64_t{0});
  }

  const Multigraph& ties_;
  const WeightRule& rule_;
  std::vector<double> raw_;
};

struct Storage {
  SharedArray<ArcId> in_offsets;
  SharedArray<NodeId> sources;
  Buffer<Probability> in_weights;
  SparseRows<Probability> out;
};

// Returns the number of rescaled nodes.
NodeId weigh_in_arcs(const Multigraph& ties, const WeightRule& rule, std::span<Probability> weights,
                     int threads, Progress& progress) {
  std::atomic<NodeId> rescaled = 0;
  NodeId first_refused = ties.names.size();
  std::mutex mutex;
  parallel_blocks(threads, ties.names.size(), kRowBlock, [&](int, ArcId begin, ArcId end) {
    RowWeigher weigher(ties, rule);
    for (auto v = static_cast<NodeId>(begin); v < end; ++v) {
      const auto outcome =
          weigher.weigh(v, weights.subspan(ties.offsets[v], ties.offsets[v + 1] - ties.offsets[v]));
      if (outcome == RowWeigher::Outcome::kRescaled) ++rescaled;
      if (outcome == RowWeigher::Outcome::kExceedsOne) {
        const std::lock_guard lock(mutex);
        first_refused = std::min(first_refused, v);
        break;
      }
    }
    progress.advance(end - begin);
  });
  if (first_refused == ties.names.size()) return rescaled;
  throw InputError(fmt::format(
      "the weights into node '{}' sum to {:.7g}, and the linear threshold model allows at most 1; "
      "--weights indegree scales them to fit",
      ties.names.name(first_refused), RowWeigher(ties, rule).raw_sum(first_refused)));
}

// Calls `visit(arc, row)` for the arcs [begin, end). A loop for each row would cost a wrong branch
// each, so a run of arcs at a time learns how many rows start at each of them.
template <class Visit>
void for_each_arc(std::span<const ArcId> offsets, ArcId begin, ArcId end, const Visit& visit) {
  constexpr ArcId kRun = 1024;
  auto next_start = std::ranges::upper_bound(offsets, begin);
  auto row = static_cast<NodeId>(next_start - offsets.begin() - 1);
  for (ArcId first = begin; first < end; first += kRun) {
    const ArcId last = std::min(end, first + kRun);
    std::array<NodeId, kRun> starts{};
    for (; *next_start < last; ++next_start) ++starts[*next_start - first];
    for (ArcId arc = first; arc < last; ++arc) visit(arc, row += starts[arc - first]);
  }
}

SparseRows<Probability> transpose(const Adjacency& in, NodeId nodes, int threads) {
  return CountingSort<Probability>(nodes, /*with_values=*/true, threads)
      .sort(in.neighbours.size(), [in](ArcId begin, ArcId end, const auto& emit) {
        for_each_arc(in.offsets, begin, end, [&](ArcId arc, NodeId target) {
          emit(in.neighbours[arc], target, in.weights[arc]);
        });
      });
}

}  // namespace

WeightRule WeightRule::parse(std::string_view text) {
  const std::size_t colon = text.find(':');
  const auto* const known =
      std::find(kSchemeNames.begin(), kSchemeNames.end(), text.substr(0, colon));
  WeightRule rule{static_cast<WeightScheme>(known - kSchemeNames.begin())};
  if (known == kSchemeNames.end() ||
      (rule.scheme == WeightScheme::kConstant) == (colon == std::string_view::npos)) {
    const auto nearest = known == kSchemeNames.end()
                             ? nearest_name(text.substr(0, colon), kSchemeNames)
                             : std::nullopt;
    throw UsageError(fmt::format(
        "--weights takes auto, file, indegree, constant:P, trivalency or random, not '{}'{}", text,
        nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
  }
  if (rule.scheme != WeightScheme::kConstant) return rule;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data() + colon + 1, end, rule.constant);
  if (error != std::errc() || stop != end || !(rule.constant >= 0 && rule.constant <= 1)) {
    throw UsageError(fmt::format("--weights constant:P takes a probability from 0 to 1, not '{}'",
                                 text.substr(colon + 1)));
  }
  return rule;
}

std::string WeightRule::name() const {
  const std::string_view word = kSchemeNames[static_cast<std::size_t>(scheme)];
  return scheme == WeightScheme::kConstant ? fmt::format("{}:{}", word, constant)
                                           : std::string(word);
}

bool WeightRule::gives_same_weights_as(const WeightRule& other) const {
  return scheme == other.scheme && constant == other.constant && simple == other.simple &&
         (seed == other.seed || !uses_seed()) && (model == other.model || is_normalised());
}

double shortest_probability(Probability weight) {
  const double exact = static_cast<double>(weight) / kCertain;
  for (std::uint64_t scale = 1;; scale *= 10) {
    const double rounded =
        std::ceil(exact * static_cast<double>(scale)) / static_cast<double>(scale);
    if (to_probability(rounded) == weight) return rounded;
    if (scale > kCertain) return exact;
  }
}

WeightScheme automatic_scheme(const Multigraph& ties) {
  const auto& values = ties.values;
  const bool probabilities =
      std::all_of(values.begin(), values.end(), [](double value) { return value <= 1; }) &&
      std::any_of(values.begin(), values.end(),
                  [](double value) { return value > 0 && value < 1; });
  return probabilities ? WeightScheme::kFile : WeightScheme::kIndegree;
}

WeightedGraph assign_weights(const Multigraph& ties, const WeightRule& rule, int threads,
                             Progress& progress) {
  progress.begin("weighing arcs", ties.names.size());
  const auto storage = std::make_shared<Storage>();
  storage->in_offsets = ties.offsets;
  storage->sources = ties.sources;
  storage->in_weights.resize(ties.sources.size());
  const NodeId rescaled = weigh_in_arcs(ties, rule, storage->in_weights, threads, progress);
  const Adjacency in{ties.offsets, ties.sources, storage->in_weights};
  storage->out = transpose(in, ties.names.size(), threads);
  const Adjacency out{storage->out.offsets, storage->out.neighbours, storage->out.values};
  return {Graph(ties.names, out, in, storage,
                rule.simple ? SharedArray<std::uint32_t>() : ties.repeats),
          rescaled};
}

}  // namespace flashover

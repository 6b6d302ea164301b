// A path of l arcs from v is an arc to some u, and then a path of l - 1 arcs from u that avoids v.
// So P_l(v) is the sum of w(v,u) P_{l-1}(u), less the paths from u that do come back to v:
//
//   at once        beyond_link() leaves these out, link by link;
//   after 2 arcs   a triangle, and for l = 4 one more arc, to a node outside the triangle;
//   after 3 arcs   a square.
#include "algorithms/paths/cycle_method.hpp"

#include <algorithm>
#include <array>

#include "algorithms/paths/each_node.hpp"
#include "algorithms/paths/short_cycles.hpp"

namespace flashover {
namespace {

using ByLength = std::array<double, kExactHops>;  // P_0 to P_3.

// The arc from `near` to `far`, and then the paths from `far` that do not start with the arc back.
// Those that do are the same thing, one arc shorter and seen from the other end. For length 4 this
// also takes off far -> near -> a -> far, which is no path; CycleSums::chords makes up for it.
template <std::uint32_t kLength>
double beyond_link(const ByLength& near, const ByLength& far, double to, double from) {
  if constexpr (kLength == 0) {
    return 0;
  } else {
    return to * (far[kLength - 1] - beyond_link<kLength - 1>(far, near, from, to));
  }
}

class CycleMethod {
 public:
  CycleMethod(const Diffusion& diffusion, Progress& progress)
      : diffusion_(diffusion),
        progress_(progress),
        links_(diffusion.graph(), diffusion.threads(), progress),
        by_length_(diffusion.graph().node_count()) {
    paths_.all.resize(by_length_.size());
    for (NodeId v = 0; v < by_length_.size(); ++v) {
      by_length_[v][0] = paths_.all[v] = diffusion.values()[v];
    }
    paths_.longest = paths_.all;
  }

  ShortPaths run(std::uint32_t hops) && {
    const auto no_cycles = [](NodeId /*v*/) { return 0.0; };
    if (hops >= 1) add_length<1>(no_cycles);
    if (hops >= 2) add_length<2>(no_cycles);
    if (hops < 3) return std::move(paths_);

    const Buffer<CycleSums> cycles = weigh_short_cycles(diffusion_, links_, hops >= 4, progress_);
    add_length<3>([&](NodeId v) { return cycles[v].triangles * by_length_[v][0]; });
    if (hops < 4) return std::move(paths_);

    add_length<4>([&](NodeId v) {
      return cycles[v].squares * by_length_[v][0] + cycles[v].triangles * by_length_[v][1] -
             cycles[v].chords;
    });
    return std::move(paths_);
  }

 private:
  template <std::uint32_t kLength, class Cycles>
  void add_length(const Cycles& cycles) {
    progress_.begin("weighing short paths", by_length_.size());
    for_each_node(by_length_.size(), diffusion_.threads(), progress_, [&](int, NodeId v) {
      double sum = 0;
      for (const Link& link : links_.of(v)) {
        sum += beyond_link<kLength>(by_length_[v], by_length_[link.neighbour()],
                                    as_fraction(link.to), as_fraction(link.from));
      }
      sum = std::max(0.0, sum - cycles(v));
      if constexpr (kLength < kExactHops) by_length_[v][kLength] = sum;
      paths_.longest[v] = sum;
      paths_.all[v] += sum;
    });
  }

  const Diffusion& diffusion_;
  Progress& progress_;
  Links links_;
  Buffer<ByLength> by_length_;
  ShortPaths paths_;
};

}  // namespace

ShortPaths weigh_short_paths(const Diffusion& diffusion, std::uint32_t hops, Progress& progress) {
  return CycleMethod(diffusion, progress).run(hops);
}

}  // namespace flashover

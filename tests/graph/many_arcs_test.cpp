// Arc numbers beyond 2^32, without the memory for so many arcs: a small graph is moved to where its
// arcs straddle that number, in address space that faults everywhere else.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "cpu/cpu_backend.hpp"
#include "flashover/rules/reverse.hpp"
#include "graph/counting_sort.hpp"
#include "io/loading.hpp"

namespace flashover::test {
namespace {

constexpr ArcId kFirstArc = (ArcId{1} << 32) - 100;

class ManyArcs : public testing::Test {
 protected:
  void SetUp() override {
    space_ =
        mmap(nullptr, kSpaceBytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (space_ == MAP_FAILED) GTEST_SKIP() << "address space is limited";
  }

  void TearDown() override {
    if (space_ != MAP_FAILED) munmap(space_, kSpaceBytes);
  }

  LoadedNetwork moved(const LoadedNetwork& near) {
    LoadedNetwork far = near;
    far.graph = Graph(near.graph.names(), moved(near.graph.out()), moved(near.graph.in()), {});
    far.ties = {near.ties.names,          shifted(near.ties.offsets),      moved(near.ties.sources),
                moved(near.ties.repeats), shifted(near.ties.edge_offsets), moved(near.ties.values)};
    return far;
  }

 private:
  static constexpr std::size_t kSpaceBytes = std::size_t{160} << 30;

  Adjacency moved(const Adjacency& rows) {
    return {shifted(rows.offsets), moved(rows.neighbours), moved(rows.weights)};
  }

  SharedArray<ArcId> shifted(std::span<const ArcId> offsets) {
    Buffer<ArcId> result(offsets.begin(), offsets.end());
    for (ArcId& offset : result) offset += kFirstArc;
    return offsets_.emplace_back(std::move(result));
  }

  template <class T>
  SharedArray<T> moved(std::span<const T> items) {
    if (items.empty()) return {};
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    char* const start = static_cast<char*>(space_) + used_;
    const std::size_t closed = kFirstArc * sizeof(T) / page * page;
    const std::size_t open = (items.size_bytes() / page + 3) * page;
    used_ += closed + open;
    EXPECT_LE(used_, kSpaceBytes);
    EXPECT_EQ(mprotect(start + closed, open, PROT_READ | PROT_WRITE), 0);
    T* const array = reinterpret_cast<T*>(start);
    std::ranges::copy(items, array + kFirstArc);
    return {{array, kFirstArc + items.size()}, {}};
  }

  void* space_ = MAP_FAILED;
  std::size_t used_ = 0;
  std::vector<SharedArray<ArcId>> offsets_;
};

// 400 edges among 50 nodes, each listed `times` times with a weight, or once without.
std::string small_graph(int times) {
  std::string text;
  for (int edge = 0; edge < 400; ++edge) {
    const int source = edge % 50;
    const std::string ends =
        std::to_string(source) + ' ' + std::to_string((source + 1 + edge / 50 * 5) % 50);
    if (times == 0) text += ends + '\n';
    for (int i = 0; i < times; ++i) text += ends + ' ' + std::to_string(edge + i + 1) + '\n';
  }
  return text;
}

TEST_F(ManyArcs, AreWrittenAndListed) {
  const LoadedNetwork near = load(small_graph(2));
  const LoadedNetwork far = moved(near);
  EXPECT_EQ(far.graph.arc_count(), kFirstArc + 400);
  EXPECT_EQ(far.ties.edge_count(), kFirstArc + 800);
  EXPECT_EQ(weights(far.graph), weights(near.graph));
  for (const OutputFormat format : {OutputFormat::kEdgeList, OutputFormat::kGraphml}) {
    EXPECT_EQ(written(far, format, WeightColumn::kProbabilities),
              written(near, format, WeightColumn::kProbabilities));
  }
  const auto ties_of = [](const Multigraph& ties) {
    std::vector<std::pair<NodeId, std::vector<double>>> all;
    for (NodeId v = 0; v < ties.names.size(); ++v) {
      ties.for_each_tie_into(v, [&](const Tie& tie) {
        all.emplace_back(tie.source, std::vector(tie.values.begin(), tie.values.end()));
      });
    }
    return all;
  };
  EXPECT_EQ(ties_of(far.ties), ties_of(near.ties));
}

TEST_F(ManyArcs, GiveTheSameReverseSets) {
  const LoadedNetwork near = load(small_graph(0));
  const LoadedNetwork far = moved(near);
  for (const Model model : {Model::kIndependentCascade, Model::kLinearThreshold}) {
    const auto hits_in = [&](const Graph& graph) {
      constexpr std::uint64_t kSets = 10'000;
      Question question;
      question.model = model;
      Diffusion diffusion(graph, question, 2);
      Progress progress;
      const ReversePass pass({1, Stream::Purpose::kValidation, 0}, kSets);
      return make_cpu_backend(diffusion, 2)->count_hits({3, 40}, pass, {0, kSets}, progress);
    };
    EXPECT_GT(hits_in(near.graph), 1000);
    EXPECT_EQ(hits_in(far.graph), hits_in(near.graph));
  }
}

TEST(CountingSort, CoversInputsBeyond32Bits) {
  // One input in 2^30 gives an item.
  const auto for_each = [](ArcId begin, ArcId end, const auto& emit) {
    for (NodeId item = 0; item < 10; ++item) {
      const ArcId input = ArcId{item} << 30;
      if (begin <= input && input < end) emit(item % 2, item, input);
    }
  };
  const auto rows = CountingSort<ArcId>(10, true, 3).sort(ArcId{10} << 30, for_each);
  EXPECT_THAT(rows.neighbours, testing::ElementsAre(0, 2, 4, 6, 8, 1, 3, 5, 7, 9));
  EXPECT_EQ(rows.offsets[1], 5);
  EXPECT_EQ(rows.values.back(), ArcId{9} << 30);
}

}  // namespace
}  // namespace flashover::test

// The split backend on threads with CPU parts. Ranks run the same code but for their links.
#include <gmock/gmock.h>

#include <thread>

#include "backend/conformance.hpp"
#include "cpu/cpu_backend.hpp"
#include "flashover/custom_rule.hpp"
#include "flashover/memory.hpp"
#include "split/split_backend.hpp"
#include "support/progress_control.hpp"

namespace flashover::split {
namespace {

using testing::StrEq;
using testing::ThrowsMessage;

constexpr std::uint64_t kEndless = std::uint64_t{1} << 40;

std::unique_ptr<Backend> make_cpu_part(Diffusion& diffusion) {
  return make_cpu_backend(diffusion, 1);
}

std::unique_ptr<Backend> split_in(std::size_t parts, Diffusion& diffusion) {
  return make_threaded_backend(diffusion, std::vector<BackendMaker>(parts, make_cpu_part));
}

class SplitConformance : public testing::TestWithParam<std::size_t> {};

// Many cases have fewer samples than 7 parts, and most have a number that none of these divides.
TEST_P(SplitConformance, GivesTheBitsOfOneCpuThread) {
  for (const ConformanceCase& test : conformance_cases()) {
    Diffusion diffusion(make_shaped_graph(test.shape, test.weights, test.question.model),
                        test.question, 1);
    const auto ask = [&](Backend& backend) {
      return test.ask ? test.ask(backend) : transcribe(backend, test.workload);
    };
    const Transcript actual = ask(*split_in(GetParam(), diffusion));
    EXPECT_EQ(first_difference(actual, ask(*make_cpu_part(diffusion))), std::nullopt) << test.name;
  }
}

INSTANTIATE_TEST_SUITE_P(Parts, SplitConformance, testing::Values(1, 2, 3, 7));

// On a star whose 300 arcs are all certain.
class Split : public testing::Test {
 protected:
  void expect_known_cascades(Backend& backend) {
    Progress progress;
    const std::vector<CascadeTally> known = {{5, 5 * 301, 5 * 301 * 301}};
    EXPECT_EQ(backend.cascades(hub_, {}, {0, 5}, progress), known);
  }

  static Graph star() {
    return make_shaped_graph({Shape::kOutStar, 301}, "constant:1", Model::kIndependentCascade);
  }

  Diffusion star_{star(), {}, 1};
  std::vector<NodeSet> hub_ = {{0}};
};

TEST_F(Split, ShowsProgressStopsWhenCancelledAndStaysUsable) {
  const auto backend = split_in(3, star_);
  Progress progress([](const Progress::Snapshot& state) { return state.done < 1000; });
  ProgressControl::enter(progress);
  EXPECT_THROW(backend->cascades(hub_, {}, {0, kEndless}, progress), Interrupted);
  EXPECT_GE(progress.snapshot().done, 1000);
  expect_known_cascades(*backend);
}

TEST_F(Split, PassesOnWhatTheObserverThrows) {
  const auto backend = split_in(2, star_);
  Progress progress([](const Progress::Snapshot& state) {
    if (state.done > 0) throw std::domain_error("enough");
    return true;
  });
  ProgressControl::enter(progress);
  EXPECT_THROW(backend->cascades(hub_, {}, {0, kEndless}, progress), std::domain_error);
  expect_known_cascades(*backend);
}

TEST_F(Split, FailsIfAnyPartCannotStart) {
  for (std::size_t failing = 0; failing < 3; ++failing) {
    std::vector<BackendMaker> makers(3, make_cpu_part);
    makers[failing] = [](Diffusion&) -> std::unique_ptr<Backend> { throw UsageError("no device"); };
    EXPECT_THAT([&] { make_threaded_backend(star_, makers); },
                ThrowsMessage<UsageError>(StrEq("no device")));
  }
}

// A rule that runs out of memory on one thread stands for any failure in the middle of the work.
TEST_F(Split, OnePartOutOfMemoryStopsTheOthersAndLeavesThemUsable) {
  for (std::size_t failing = 0; failing < 3; ++failing) {
    std::atomic<std::thread::id> culprit;
    const auto adopts = [&](NodeId /*node*/, Neighbours active) {
      if (std::this_thread::get_id() == culprit) throw OutOfMemory("no room");
      return active.empty() ? 0.0 : 1.0;
    };
    Diffusion ruled(star(), {.model = Model::kCustom, .rule = threshold_rule(adopts, true)}, 1);
    std::vector<BackendMaker> makers(3, make_cpu_part);
    makers[failing] = [&](Diffusion& own) {
      culprit = std::this_thread::get_id();
      return make_cpu_part(own);
    };
    const auto backend = make_threaded_backend(ruled, makers);
    Progress progress;
    EXPECT_THROW(backend->cascades(hub_, {}, {0, kEndless}, progress), OutOfMemory);
    culprit = std::thread::id();
    expect_known_cascades(*backend);
  }
}

TEST(Message, KeepsValuesOfEveryShapeAndRefusesToReadPastItsEnd) {
  const std::vector<NodeSet> sets = {{1, 2, 3}, {}, {4}};
  const std::optional<NodeSet> none;
  const Message message = pack(true, sets, none, std::string("Zoë"), Gain{-7});
  Reader reader(message);
  EXPECT_TRUE(reader.take<bool>());
  EXPECT_EQ(reader.take<std::vector<NodeSet>>(), sets);
  EXPECT_EQ(reader.take<std::optional<NodeSet>>(), none);
  EXPECT_EQ(reader.take<std::string>(), "Zoë");
  EXPECT_TRUE(reader.take<Gain>() == -7);
  EXPECT_THROW(reader.take<int>(), Error);
}

}  // namespace
}  // namespace flashover::split

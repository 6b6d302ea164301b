// The one suite for every backend. A backend without a device here is reported as skipped.
#include "backend/conformance.hpp"
#include "backend/reverse_family.hpp"

#include <gtest/gtest.h>

#include <string>
#include <tuple>
#include <vector>

namespace flashover {
namespace {

constexpr int kThreads = 3;
constexpr Model kIc = Model::kIndependentCascade;

std::vector<std::string> backend_names() {
  std::vector<std::string> names;
  for (const BackendEntry& entry : backends()) names.emplace_back(entry.name);
  return names;
}

void skip_if_unavailable(const std::string& backend) {
  try {
    check_backend_options({backend});
  } catch (const Error& error) {
    GTEST_SKIP() << error.what();
  }
}

class Conformance : public testing::TestWithParam<std::tuple<std::string, std::size_t>> {
 protected:
  void SetUp() override { skip_if_unavailable(std::get<0>(GetParam())); }
};

TEST_P(Conformance, GivesTheBitsOfOneCpuThread) {
  const auto& [backend, number] = GetParam();
  EXPECT_EQ(find_failure(conformance_cases()[number], {backend, kThreads}), std::nullopt);
}

INSTANTIATE_TEST_SUITE_P(Every, Conformance,
                         testing::Combine(testing::ValuesIn(backend_names()),
                                          testing::Range<std::size_t>(0,
                                                                      conformance_cases().size())),
                         [](const auto& test) {
                           return std::get<0>(test.param) + "_" +
                                  std::string(conformance_cases()[std::get<1>(test.param)].name);
                         });

// On a star whose 300 arcs are all certain, so that answers are known without any backend.
class Contract : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { skip_if_unavailable(GetParam()); }

  std::unique_ptr<Backend> make() { return make_backend(star_, {GetParam(), kThreads}); }

  void expect_known_cascades(Backend& backend) {
    const std::vector<NodeSet> seed_sets = {{0}, {7, 9}};
    const std::vector<CascadeTally> known = {{3, 3 * 301, 3 * 301 * 301}, {3, 3 * 2, 3 * 2 * 2}};
    EXPECT_EQ(backend.cascades(seed_sets, {}, {0, 3}, progress_), known);
  }

  Diffusion star_{make_shaped_graph({Shape::kOutStar, 301}, "constant:1", kIc), {}, 1};
  ReversePass pass_{{}, 100};
  Progress progress_;
};

TEST_P(Contract, CanBeMadeAndDestroyedAgainAndAgain) {
  for (int time = 0; time < 10; ++time) {
    const auto backend = make();
    EXPECT_EQ(backend->name(), GetParam());
    if (time % 3 != 0) expect_known_cascades(*backend);
  }
}

TEST_P(Contract, SharesItsDeviceWithAnotherBackend) {
  const auto first = make();
  expect_known_cascades(*make());
  expect_known_cascades(*first);
}

TEST_P(Contract, KeepsTwoFamiliesApart) {
  const auto backend = make();
  const auto open = backend->new_family({0, 1, 2}, {});
  const auto stopped = backend->new_family({1, 2}, {0});
  open->add(pass_, {0, 60}, progress_);
  stopped->add(pass_, {0, 100}, progress_);
  open->add(pass_, {60, 100}, progress_);

  EXPECT_EQ(stopped->stopped_sets(), 100);
  EXPECT_EQ(stopped->set_counts()[0], 0);
  const std::vector<Coverage> bonuses = {0, 0, 0};
  const std::vector<Pick> picks = {{0, 100 * kOneSet}, {1, 0}};
  EXPECT_EQ(open->cover(bonuses, 2, progress_), picks);
  EXPECT_EQ(open->start_dual().bound, 100 * kOneSet);
}

TEST_P(Contract, AnswersForNoSamplesAndForNoSeedSets) {
  const auto backend = make();
  EXPECT_EQ(backend->cascades(std::vector<NodeSet>{{0}}, {}, {4, 4}, progress_).at(0),
            CascadeTally{});
  EXPECT_TRUE(backend->cascades({}, {}, {0, 9}, progress_).empty());
  EXPECT_EQ(backend->count_hits({0}, pass_, {4, 4}, progress_), 0);
}

TEST_P(Contract, StopsWhenCancelledAndStaysUsable) {
  const auto backend = make();
  Progress cancelled;
  cancelled.cancel();
  constexpr std::uint64_t kEndless = std::uint64_t{1} << 31;
  const ReversePass endless({}, kEndless);
  EXPECT_THROW(backend->cascades(std::vector<NodeSet>{{1}}, {}, {0, kEndless}, cancelled),
               Interrupted);
  EXPECT_THROW(backend->count_hits({1}, endless, {0, kEndless}, cancelled), Interrupted);
  EXPECT_THROW(backend->new_family({0}, {})->add(endless, {0, kEndless}, cancelled), Interrupted);
  EXPECT_THROW(backend->new_family({0}, {})->cover(std::vector<Coverage>{0}, 1, cancelled),
               Interrupted);

  expect_known_cascades(*backend);
  EXPECT_EQ(backend->count_hits({0}, pass_, {0, 100}, progress_), 100);
}

INSTANTIATE_TEST_SUITE_P(Every, Contract, testing::ValuesIn(backend_names()),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace flashover

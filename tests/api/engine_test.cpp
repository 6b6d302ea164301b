// Engine, as a caller sees it.
#include <gmock/gmock.h>
#include <unistd.h>

#include <set>
#include <thread>

#include "flashover/flashover.hpp"
#include "support/enumeration.hpp"

namespace flashover {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Network network_of(const test::ArcList& list) {
  NodeSet sources, targets;
  std::vector<double> weights;
  for (const auto& [source, target, weight] : list.arcs) {
    sources.push_back(source);
    targets.push_back(target);
    weights.push_back(weight);
  }
  return Network::from_edges({sources, targets, weights, list.nodes}, {.weights = "file"});
}

const test::ArcList kTiny = test::random_arcs(8, 13, 3);

Network larger() { return Network::generate({"power-law", 1000, 5000}); }

TEST(Engine, AgreesWithEnumeration) {
  for (const Model model : {Model::kIndependentCascade, Model::kLinearThreshold}) {
    const test::Enumeration exact(kTiny, model);
    Engine engine(network_of(kTiny), {model});
    const SpreadEstimate spread = engine.spread({1, 4});
    EXPECT_NEAR(spread.mean, exact.spread({1, 4}), 5 * spread.std_error);
    EXPECT_EQ(engine.spread({4, 1, 4}).mean, spread.mean);
    EXPECT_EQ(engine.profile({1, 4}).spread.mean, spread.mean);
    EXPECT_EQ(engine.spread({}).mean, 0);

    const SelectResult chosen = engine.select({.k = 2});
    EXPECT_LE(chosen.certificate->lower, exact.spread(chosen.nodes()));
    EXPECT_GE(chosen.certificate->upper, exact.optimum(2));
    EXPECT_NEAR(chosen.spread->mean, exact.spread(chosen.nodes()), 5 * chosen.spread->std_error);
  }
}

TEST(Engine, GivesTheSameAnswersWhateverItDidBefore) {
  const Network network = larger();
  Engine used(network);
  const SelectResult first = used.select({.k = 5});
  used.rank({.by = "spread", .top = 3});
  used.compare({.k = 3, .algorithms = {"degree", "imrank"}});
  EXPECT_EQ(used.select({.k = 5}).seeds, first.seeds);
  EXPECT_EQ(used.spread({7, 9}).mean, Engine(network).spread({7, 9}).mean);
  EXPECT_EQ(used.score_prefixes(first).leader().score.spread().mean, first.spread->mean);
}

TEST(Engine, LetsThreadsShareANetworkAndAnEngine) {
  const Network network = larger();
  Engine shared(network);
  const SelectResult alone = shared.select({.k = 4});
  std::vector<SelectResult> results(4);
  std::vector<std::jthread> threads;
  threads.reserve(results.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    threads.emplace_back([&, i] {
      results[i] = i % 2 == 0 ? shared.select({.k = 4}) : Engine(network).select({.k = 4});
    });
  }
  threads.clear();
  for (const SelectResult& result : results) EXPECT_EQ(result.seeds, alone.seeds);
}

TEST(Engine, RefusesACallFromItsOwnCallback) {
  Engine engine(larger());
  const auto meddle = [&](const Contender&) { engine.spread({0}); };
  EXPECT_THROW(engine.compare({.k = 2, .algorithms = {"degree"}, .on_contender = meddle}),
               UsageError);
  EXPECT_GE(engine.spread({0}).mean, 1);
}

TEST(Engine, WorksInAForkedChild) {
  Engine engine(larger(), {}, {.backend = "cpu", .threads = 2});
  const double expected = engine.spread({0}).mean;
  const auto compare_and_exit = [&] {
    alarm(120);
    std::_Exit(engine.spread({0}).mean == expected ? 0 : 1);
  };
  EXPECT_EXIT(compare_and_exit(), testing::ExitedWithCode(0), "");
}

TEST(Engine, IgnoresNoOptionInSilence) {
  const Question both = {.model = Model::kThreshold, .exponent = 2, .fixed_threshold = 0.5};
  EXPECT_THROW(Engine(larger(), both), UsageError);
  EXPECT_THROW(check_options(AllocateOptions(), {}), UsageError);
  const NodeSet ends = {0, 1};
  const Network for_lt = Network::from_edges({std::span(ends).first(1), std::span(ends).last(1)},
                                             {.model = Model::kLinearThreshold});
  EXPECT_THAT(Engine(for_lt).notes(), ElementsAre(HasSubstr("the model is ic")));
}

TEST(Engine, TakesTuningAsNumbersOrTextAndReportsIt) {
  Engine engine(larger(), {Model::kLinearThreshold});
  const auto with = [&](Tuning tuning) {
    return engine.select({.k = 3, .algorithm = "imt", .tuning = std::move(tuning), .runs = 0});
  };
  const SelectResult numbers = with({{"prune", 0.125}});
  EXPECT_EQ(with({{"prune", "1/8"}, {"hops", 4}}).seeds, numbers.seeds);
  EXPECT_NE(with({}).seeds, numbers.seeds);
  EXPECT_EQ(numbers.tuning, (Tuning{{"hops", 4}, {"prune", 0.125}}));
  EXPECT_FALSE(numbers.spread);
}

TEST(Engine, RefusesWhatMakesNoSenseAndStaysUsable) {
  const Network network = network_of(kTiny);
  Engine engine(network);
  const auto refuses = [](auto call, const char* cause) {
    EXPECT_THAT(call, ThrowsMessage<Error>(HasSubstr(cause)));
  };
  refuses([&] { engine.select({}); }, "-k is missing");
  refuses([&] { engine.select({.k = 9}); }, "cannot pick 9 seeds from 8");
  refuses([&] { engine.select({.k = 1, .budget = 2}); }, "not both");
  refuses([&] { engine.select({.budget = NAN}); }, "--budget needs a number");
  refuses([&] { engine.select({.k = 1, .tuning = {{"theta", 0.1}}}); }, "does not apply");
  refuses([&] { engine.select({.k = 1, .tuning = {{"certfy", 0.1}}}); }, "did you mean 'certify'");
  refuses([&] { engine.select({.k = 1, .tuning = {{"certify", 2}}}); }, "below 1, not '2'");
  refuses([&] { engine.rank({.by = "imrank", .tuning = {{"initial", NodeSet{8}}}}); }, "number 8");
  refuses([&] { engine.spread({8}); }, "the seeds include number 8");
  refuses([&] { engine.spread({0}, {.runs = 0}); }, "--runs");
  refuses([&] { engine.trace({99}); }, "number 99");
  refuses([&] { engine.compare({.given = {{"mine", {8}}}}); }, "number 8");
  refuses([&] { engine.plot({}); }, "no scores");
  refuses([&] { engine.allocate(std::vector<Action>{{"ads", {{8, 1}}}}, {}); }, "action 'ads'");
  refuses([&] { Engine(network, {.decay = 0.9}); }, "only to --model decreasing");
  refuses([&] { Engine(network, {.values = {1}}); }, "one value for each");
  refuses([&] { Engine(network, {}, {.backend = "tpu"}); }, "tpu");
  EXPECT_EQ(engine.select({.k = 8}).spread->mean, 8);
}

TEST(Engine, RunsACallersOwnRuleAndStrategy) {
  const Network network = network_of(test::chain(4, 0));
  const auto always = [](NodeId, Neighbours active) { return active.empty() ? 0.0 : 1.0; };
  Engine custom(network, {.model = Model::kCustom, .rule = threshold_rule(always, true)});
  EXPECT_THAT(custom.select({.k = 1, .tuning = {{"samples", 8}}}).seeds, ElementsAre(Seed{0, 4}));

  const Strategy strategy = {{{0}, {1, 2}}, [](NodeId node, std::span<const double> amounts) {
                               return amounts[node == 0 ? 0 : 1] / 2;
                             }};
  EXPECT_THAT(Engine(network).allocate(strategy, {.budget = 1, .step = 0.5}).amounts,
              ElementsAre(0, 1));
}

TEST(Progress, IsObservedOnTheCallingThreadAlone) {
  std::set<std::thread::id> threads;
  std::set<std::string> stages;
  Progress progress([&](const Progress::Snapshot& state) {
    threads.insert(std::this_thread::get_id());
    stages.insert(state.stage);
    return true;
  });
  Engine(larger(), {}, {.threads = 3}).select({.k = 5}, &progress);
  EXPECT_THAT(threads, ElementsAre(std::this_thread::get_id()));
  EXPECT_THAT(stages, Contains("simulating"));
}

TEST(Progress, CancelsUntilItIsReset) {
  Engine engine(larger());
  Progress progress;
  std::jthread canceller([&] {
    while (progress.snapshot().done == 0) std::this_thread::yield();
    progress.cancel();
  });
  EXPECT_THROW(engine.spread({0}, {.runs = 4'000'000'000}, &progress), Interrupted);
  EXPECT_THROW(engine.select({.k = 1}, &progress), Interrupted);
  progress.reset();
  EXPECT_EQ(engine.spread({0}, {}, &progress).mean, engine.spread({0}).mean);
}

TEST(Progress, KeepsTheSeedsWhenCancelledWhileScoring) {
  Engine engine(larger());
  Progress progress([](const Progress::Snapshot& state) { return state.total < 1'000'000'000; });
  const SelectResult cut = engine.select({.k = 3, .runs = 4'000'000'000}, &progress);
  EXPECT_TRUE(progress.was_cancelled());
  EXPECT_EQ(cut.seeds, engine.select({.k = 3}).seeds);
  EXPECT_EQ(cut.spread->runs, 256);
  EXPECT_THAT(cut.notes, Contains(HasSubstr("scored by 256 runs")));
}

TEST(Progress, SkipsTheRestOfAComparison) {
  Engine engine(larger());
  Progress progress;
  const Comparison comparison =
      engine.compare({.k = 3,
                      .algorithms = {"degree", "pmia"},
                      .on_contender = [&](const Contender&) { progress.cancel(); }},
                     &progress);
  EXPECT_EQ(comparison.leader().name, "degree");
  EXPECT_EQ(comparison.contenders[1].status(), "skipped");
  EXPECT_THAT(engine.report(comparison), HasSubstr("interrupted before its turn"));
}

TEST(Progress, PassesOnWhatAnObserverThrows) {
  struct Mine : std::exception {};
  Engine engine(larger());
  Progress progress([](const Progress::Snapshot&) -> bool { throw Mine(); });
  EXPECT_THROW(engine.select({.k = 2}, &progress), Mine);
  EXPECT_THROW(engine.compare({.k = 2, .algorithms = {"certified"}}, &progress), Mine);
  EXPECT_EQ(engine.select({.k = 2}).seeds.size(), 2);
}

}  // namespace
}  // namespace flashover

// Custom backends under an Engine: their registry, their results, and their mistakes.
#include <gmock/gmock.h>

#include <atomic>
#include <stdexcept>
#include <thread>

#include "backend/conformance.hpp"
#include "conformance/tampered.hpp"

namespace flashover::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

constexpr NodeId kNodes = 120;

Engine engine_on(const char* backend, const Question& question = {}) {
  static const Network network = Network::generate({"power-law", kNodes, 500});
  return Engine(network, question, {.backend = backend, .threads = 2});
}

TEST(Registration, ListsABackendUntilItIsUnregistered) {
  std::optional<Engine> engine;
  {
    const Registration mine = install({.cascades = kCascades});
    EXPECT_THAT(backend_names(), ElementsAre("cpu", "cuda", "mine"));
    EXPECT_EQ(devices().back().backend, "mine");
    EXPECT_EQ(engine_on("auto").backend(), "cpu");
    EXPECT_THAT([] { engine_on("mien"); }, ThrowsMessage<UsageError>(HasSubstr("cuda, mine")));
    engine = engine_on("mine");
  }
  EXPECT_THAT(backend_names(), Not(Contains("mine")));
  EXPECT_THROW(engine_on("mine"), UsageError);
  EXPECT_EQ(engine->backend(), "mine");
  EXPECT_EQ(engine->spread({1}).mean, engine_on("cpu").spread({1}).mean);
}

TEST(Registration, RefusesWhatItCannotKeep) {
  const Registration mine = install({});
  for (const char* name : {"auto", "cpu", "CUDA", "mine", "Mine", "", "two words"}) {
    EXPECT_THROW(register_backend({name, make_plain_backend}), UsageError) << name;
  }
  EXPECT_THROW(register_backend({"other", nullptr}), UsageError);
  EXPECT_THAT(
      [] {
        register_backend({"other", make_plain_backend}, kBackendContract + 1);
      },
      ThrowsMessage<Error>(HasSubstr("compiled for contract")));
  EXPECT_THROW(unregister_backend("cpu"), UsageError);
  EXPECT_THAT(backend_names(), ElementsAre("cpu", "cuda", "mine"));
}

TEST(Registration, GivesANameToOneOfManyThreads) {
  constexpr int kNames = 50;
  std::atomic<int> taken = 0;
  const auto take_names = [&] {
    for (int i = 0; i < kNames; ++i) {
      try {
        register_backend({std::to_string(i), make_plain_backend});
        ++taken;
      } catch (const UsageError&) {
        EXPECT_THAT(backend_names(), Contains(std::to_string(i)));
      }
    }
  };
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) thread = std::jthread(take_names);
  threads.clear();
  EXPECT_EQ(taken, kNames);
  for (int i = 0; i < kNames; ++i) unregister_backend(std::to_string(i));
}

TEST(Registration, ChoosesAmongDevices) {
  std::vector<Device> found = {{.number = 0, .problem = "too hot"}, {.number = 1}, {.number = 2}};
  std::optional<int> given;
  const auto create = [&](const Process& process) {
    given = process.device();
    return make_plain_backend(process);
  };
  const Registration fpga({"fpga", create, [&] { return found; }});
  const auto asking_for = [](int device) {
    return [=] { check_options(EngineOptions{.backend = "fpga", .devices = {device}}); };
  };
  const Engine first = engine_on("fpga");
  EXPECT_EQ(given, 1);
  const Engine last(first.network(), {}, {.backend = "fpga", .devices = {2}});
  EXPECT_EQ(given, 2);
  EXPECT_THAT(asking_for(0), ThrowsMessage<Error>("the fpga backend cannot run: too hot"));
  EXPECT_THAT(asking_for(3), ThrowsMessage<Error>("there is no fpga device 3: the last one is 2"));
  found = {{}};
  EXPECT_THROW(asking_for(0)(), UsageError);
  found.clear();
  EXPECT_EQ(devices().back().problem, "it finds no device");
  EXPECT_THROW(engine_on("fpga"), Error);
}

TEST(Adapter, GivesTheTranscriptsOfTheCpu) {
  for (const bool wraps_cpu : {false, true}) {
    const Registration mine =
        install({.cascades = kCascades, .reverse_sets = kReverseSets, .wraps_cpu = wraps_cpu});
    for (const ConformanceCase& test : conformance_cases()) {
      EXPECT_EQ(find_failure(test, {"mine", 2}), std::nullopt) << test.name;
    }
  }
}

// Selecting twice shows that the reverse tables, which the CPU frees after each, stay.
TEST(Adapter, SelectsAsTheCpuDoes) {
  const Registration plain({"plain", make_plain_backend});
  const Registration mine = install({.cascades = kCascades});
  std::vector<double> values(kNodes);
  for (NodeId v = 0; v < kNodes; ++v) values[v] = v % 3 * 0.7;
  const std::vector<Question> questions = {
      {},
      {.model = Model::kLinearThreshold, .deadline = 2, .values = values},
      {.horizon = 3, .active = {4, 130}, .blocked = {1}},
      {.model = Model::kListenOnce, .active = {0, 7}, .listen_probabilities = {0.2}}};
  for (const Question& question : questions) {
    const SelectResult expected = engine_on("cpu", question).select({.k = 3, .runs = 500});
    for (const char* backend : {"plain", "mine"}) {
      Engine engine = engine_on(backend, question);
      for (int time = 0; time < 2; ++time) {
        const SelectResult result = engine.select({.k = 3, .runs = 500});
        EXPECT_EQ(Selection(result), Selection(expected));
        EXPECT_EQ(result.spread->mean, expected.spread->mean);
        EXPECT_EQ(result.spread->std_error, expected.spread->std_error);
      }
    }
  }
}

TEST(Adapter, SaysWhatIsLeftToTheCpu) {
  const Registration mine = install({.cascades = kCascades});
  EXPECT_THAT(engine_on("mine").notes(), ElementsAre(HasSubstr("leaves reverse sets to the CPU")));
  const auto any_neighbour = [](NodeId /*node*/, Neighbours active) { return !active.empty(); };
  for (const Question& question :
       {Question{Model::kThreshold},
        Question{.model = Model::kCustom, .rule = threshold_rule(any_neighbour, true)}}) {
    Engine engine = engine_on("mine", question);
    EXPECT_THAT(engine.notes(), ElementsAre(HasSubstr("leaves all work to the CPU")));
    EXPECT_EQ(engine.spread({1}, {.runs = 9}).mean,
              engine_on("cpu", question).spread({1}, {.runs = 9}).mean);
  }
}

TEST(Adapter, CutsManySeedSetsIntoBatches) {
  const Registration mine = install(changing_values(
      [](Values& values) { EXPECT_TRUE(!values.empty() && values.size() <= kLargestBatch); }));
  Engine engine = engine_on("mine");
  for (const auto& [count, runs] : {std::pair{1000, 7}, {3, 257}, {1, 700'000}}) {
    std::vector<NodeSet> sets(count);
    for (NodeId i = 1; i < sets.size(); ++i) sets[i] = {i % kNodes};
    Progress progress;
    const auto spreads = engine.spread_each(sets, {.runs = runs}, &progress).spreads;
    EXPECT_EQ(progress.snapshot().done, count * runs);
    const auto expected = engine_on("cpu").spread_each(sets, {.runs = runs}).spreads;
    EXPECT_TRUE(
        std::ranges::equal(spreads, expected, {}, &SpreadEstimate::mean, &SpreadEstimate::mean));
  }
}

TEST(Adapter, RefusesMalformedAnswers) {
  const auto grow = [](ReverseSets& sets, NodeId site) {
    sets.members.push_back(site);
    ++sets.sizes.back();
  };
  const std::vector<std::pair<Tampering, std::string>> mistakes = {
      {changing_values([](Values& all) { all.pop_back(); }), "8 cascades, not 9"},
      {changing_values([](Values& all) { all.back() = kNodes + 1; }), "a cascade worth 121"},
      {changing_values([](Values& all) { all.back() = 0; }), "a cascade worth 0"},
      {changing_sets([](ReverseSets& sets) { sets = {}; }), "0 reverse sets and 0 stopped"},
      {changing_sets([](ReverseSets& sets) { sets.stopped = ~0ULL; }), "in all"},
      {changing_sets([](ReverseSets& sets) { sets.sizes.back() = ~0U; }), "sizes sum to"},
      {changing_sets([](ReverseSets& sets) { sets.sizes[1] += std::exchange(sets.sizes[0], 0); }),
       "an empty reverse set"},
      {changing_sets([&](ReverseSets& sets) { grow(sets, kNodes); }), "the last site is 119"},
      {changing_sets([&](ReverseSets& sets) { grow(sets, sets.members.back()); }), "twice"},
      {changing_sets([&](ReverseSets& sets) { grow(sets, 5); }), "holds the sentinel 5"},
  };
  for (const auto& [tampering, message] : mistakes) {
    const Registration mine = install(tampering);
    EXPECT_THAT(
        [] { engine_on("mine", {.active = {5}}).select({.k = 2, .runs = 9}); },
        ThrowsMessage<Error>(AllOf(HasSubstr("the mine backend gave"), HasSubstr(message))));
  }
  const Registration none({"none", [](const Process& /*process*/) { return nullptr; }});
  EXPECT_THAT([] { engine_on("none"); }, ThrowsMessage<Error>(HasSubstr("the none backend")));
}

TEST(Adapter, RefusesABadBatchForTheCpu) {
  const auto stray = [](CustomBackend& cpu, CascadeBatch batch, Progress& progress) {
    const NodeSet seeds = {kNodes};
    batch.seed_sets = {&seeds, 1};
    return cpu.cascades(batch, progress);
  };
  const auto overrun = [](CustomBackend& cpu, ReverseBatch batch, Progress& progress) {
    batch.first = batch.pass.size;
    return cpu.reverse_sets(batch, progress);
  };
  const Registration mine =
      install({.cascades = stray, .reverse_sets = overrun, .wraps_cpu = true});
  EXPECT_THROW(engine_on("mine").spread({1}), UsageError);
  EXPECT_THROW(engine_on("mine").select({.k = 1, .runs = 0}), UsageError);
}

TEST(Adapter, LetsAnExceptionPassAndStaysUsable) {
  bool fails = true;
  const Registration mine = install(changing_sets([&](ReverseSets& /*sets*/) {
    if (std::exchange(fails, false)) throw std::domain_error("link down");
  }));
  Engine engine = engine_on("mine");
  EXPECT_THROW(engine.select({.k = 2}), std::domain_error);
  EXPECT_EQ(engine.select({.k = 2}).seeds, engine_on("cpu").select({.k = 2}).seeds);
}

TEST(Adapter, StopsABackendThatNeverLooksAtProgress) {
  Progress progress;
  int calls = 0;
  const auto heedless = [&](CustomBackend& plain, const CascadeBatch& batch, Progress& /*given*/) {
    if (++calls == 2) progress.cancel();
    Progress unwatched;
    return plain.cascades(batch, unwatched);
  };
  const Registration mine = install({.cascades = heedless});
  Engine engine = engine_on("mine");
  EXPECT_THROW(engine.spread({1}, {.runs = 1'000'000'000}, &progress), Interrupted);
  EXPECT_EQ(calls, 2);
  EXPECT_EQ(engine.spread({1}).mean, engine_on("cpu").spread({1}).mean);
}

}  // namespace
}  // namespace flashover::test

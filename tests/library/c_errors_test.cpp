// Mistakes get a status and a message; structs of other versions work; calls can be stopped.
#include <cmath>
#include <cstddef>
#include <functional>
#include <thread>

#include "c_handles.hpp"

namespace flashover::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

void expect_failure(flashover_status got, const char* cause,
                    flashover_status wanted = FLASHOVER_USAGE_ERROR) {
  EXPECT_EQ(got, wanted) << cause;
  EXPECT_THAT(flashover_last_error(), HasSubstr(cause));
}

class CErrors : public testing::Test {
 protected:
  CErrors() { options.k = 1; }

  flashover_status select(flashover_progress* progress = nullptr) {
    flashover_selection stale = {};
    flashover_selection* selection = &stale;
    const flashover_status status = flashover_select(engine.get(), &options, progress, &selection);
    EXPECT_EQ(selection == nullptr, status != FLASHOVER_OK);
    flashover_selection_free(selection);
    return status;
  }

  flashover_status spread(flashover_nodes seeds, flashover_progress* progress = nullptr) {
    flashover_spreads* spreads = nullptr;
    const auto status = flashover_spread(engine.get(), &seeds, 1, nullptr, progress, &spreads);
    flashover_spreads_free(spreads);
    return status;
  }

  flashover_status ask(const flashover_question& question) {
    flashover_engine* other = nullptr;
    const auto status = flashover_engine_create(network.get(), &question, nullptr, &other);
    flashover_engine_free(other);
    return status;
  }

  Held<flashover_network> network = network_of(chain_edges());
  Held<flashover_engine> engine = engine_on(network);
  flashover_select_options options = fresh(flashover_select_options_init);
  uint32_t first = 0;
};

TEST_F(CErrors, AMemoryLimitHoldsUntilItIsLifted) {
  flashover_set_memory_limit(1000);
  auto edges = chain_edges();
  edges.node_count = 1'000'000;
  flashover_network* large = nullptr;
  const auto status = flashover_network_from_edges(&edges, nullptr, nullptr, &large);
  flashover_set_memory_limit(0);
  expect_failure(status, "--memory-limit is 1000 bytes", FLASHOVER_OUT_OF_MEMORY);
  EXPECT_EQ(large, nullptr);
  EXPECT_NO_THROW(network_of(edges));
}

TEST_F(CErrors, NullArguments) {
  flashover_network* graph = nullptr;
  flashover_engine* made = nullptr;
  flashover_ranking* ranking = nullptr;
  flashover_comparison* comparison = nullptr;
  flashover_allocation* allocation = nullptr;
  const char* name = nullptr;
  expect_failure(flashover_network_load(nullptr, nullptr, nullptr, &graph), "path is null");
  expect_failure(flashover_network_from_edges(nullptr, nullptr, nullptr, &graph), "edges is null");
  expect_failure(flashover_network_save(nullptr, "a.csv", nullptr, nullptr), "network is null");
  expect_failure(flashover_network_describe(network.get(), nullptr), "the place for the result");
  expect_failure(flashover_node_name(nullptr, 0, &name), "network is null");
  expect_failure(flashover_node_id(network.get(), nullptr, &first), "name is null");
  expect_failure(flashover_site_id(engine.get(), "0", nullptr), "the place for the id");
  expect_failure(flashover_engine_create(nullptr, nullptr, nullptr, &made), "network is null");
  expect_failure(flashover_rank(engine.get(), nullptr, nullptr, &ranking), "by is null");
  expect_failure(flashover_compare(nullptr, nullptr, nullptr, &comparison), "engine is null");
  expect_failure(flashover_allocate(engine.get(), nullptr, 0, nullptr, nullptr, &allocation),
                 "budget is missing");
  expect_failure(flashover_question_init(nullptr, sizeof(flashover_question)), "is null");
  expect_failure(spread({nullptr, 2}), "a seed set is null");
  const flashover_setting nameless = {nullptr, "1"};
  options.tuning = {&nameless, 1};
  expect_failure(select(), "a setting's name is null");
  flashover_progress_cancel(nullptr);
  flashover_progress_reset(nullptr);
}

TEST_F(CErrors, ValuesOutOfRange) {
  const uint32_t stranger = 4;
  const char* name = nullptr;
  EXPECT_NE(spread({&stranger, 1}), FLASHOVER_OK);
  EXPECT_NE(flashover_node_name(network.get(), stranger, &name), FLASHOVER_OK);
  expect_failure(spread({&first, SIZE_MAX}), "cannot have the count");
  options.k = (int64_t{1} << 32) + 1;
  expect_failure(select(), "k is 4294967297, and must be at most 4294967295");
  options.k = -2;
  expect_failure(select(), "k is -2, and must be at least 1");
  options.k = FLASHOVER_UNSET;
  expect_failure(select(), "k is missing");
  options.budget = NAN;
  expect_failure(select(), "budget");

  auto question = fresh(flashover_question_init);
  question.horizon = 0;
  expect_failure(ask(question), "horizon is 0");
  question.model = "sir";
  question.horizon = 1;
  expect_failure(ask(question), "sir");
}

TEST_F(CErrors, ListsThatDoNotFit) {
  const flashover_setting twice[] = {{"certify", "0.5"}, {"certify", "0.6"}};
  options.tuning = {twice, 2};
  expect_failure(select(), "'certify' is given twice");

  const flashover_action action = {"radio", {&first, 1}, {nullptr, 0}};
  flashover_allocation* allocation = nullptr;
  expect_failure(flashover_allocate(engine.get(), &action, 1, nullptr, nullptr, &allocation),
                 "'radio' needs one rate for each");
}

TEST_F(CErrors, BadInputHasItsOwnStatus) {
  flashover_network* graph = nullptr;
  expect_failure(flashover_network_load("no-such-file", nullptr, nullptr, &graph), "no-such-file",
                 FLASHOVER_INPUT_ERROR);
  expect_failure(flashover_node_id(network.get(), "Ann", &first), "Ann", FLASHOVER_INPUT_ERROR);
  auto edges = chain_edges();
  edges.node_count = 3;
  expect_failure(flashover_network_from_edges(&edges, nullptr, nullptr, &graph), "node number 3",
                 FLASHOVER_INPUT_ERROR);
}

TEST_F(CErrors, EachThreadHasItsOwnMessage) {
  EXPECT_NE(spread({nullptr, 2}), FLASHOVER_OK);
  std::thread([&] {
    EXPECT_STREQ(flashover_last_error(), "");
    expect_failure(flashover_node_id(nullptr, "0", &first), "network is null");
  }).join();
  EXPECT_THAT(flashover_last_error(), HasSubstr("a seed set is null"));
}

TEST_F(CErrors, AnOlderStructIsNeitherWrittenNorReadBeyondItsEnd) {
  options.runs = -7;
  ASSERT_EQ(flashover_select_options_init(&options, offsetof(flashover_select_options, runs)), 0);
  EXPECT_EQ(options.runs, -7);
  options.k = 1;
  const auto selection = selected(engine, options);
  EXPECT_THAT(items(selection->seeds), ElementsAre(0));
  EXPECT_NE(selection->spread, nullptr);
}

TEST_F(CErrors, ANewerStructWorksUnlessItSetsWhatIsUnknown) {
  struct {
    flashover_question known;
    int64_t unknown = 5;
  } newer = {};
  ASSERT_EQ(flashover_question_init(&newer.known, sizeof newer), FLASHOVER_OK);
  EXPECT_EQ(ask(newer.known), FLASHOVER_OK);
  newer.unknown = 1;
  expect_failure(ask(newer.known), "question sets a member that version");
}

TEST_F(CErrors, AStructThatWasNeverInitialisedIsRefused) {
  for (const size_t size : {size_t{0}, size_t{13}, SIZE_MAX - 7}) {
    options.struct_size = size;
    expect_failure(select(), "*_init function");
    expect_failure(flashover_select_options_init(&options, size), "struct_size");
  }
}

class CProgress : public CErrors {
 protected:
  using Observer = std::function<bool(const std::string& stage)>;  // Whether to cancel.

  Held<flashover_progress> watched_by(Observer observer) {
    observer_ = std::move(observer);
    const flashover_observer call = [](void* context, const char* stage, uint64_t, uint64_t) {
      return int32_t{(*static_cast<Observer*>(context))(stage)};
    };
    return made_by(flashover_progress_free, flashover_progress_create, call, &observer_);
  }

 private:
  Observer observer_;
};

TEST_F(CProgress, CancellingLastsUntilAReset) {
  const auto progress =
      made_by(flashover_progress_free, flashover_progress_create, nullptr, nullptr);
  flashover_progress_cancel(progress.get());
  expect_failure(select(progress.get()), "interrupted", FLASHOVER_INTERRUPTED);
  flashover_progress_reset(progress.get());
  EXPECT_EQ(select(progress.get()), FLASHOVER_OK);
}

TEST_F(CProgress, AnObserverSeesStagesAndCanCancel) {
  std::vector<std::string> stages;
  const auto watching = watched_by([&](const std::string& stage) {
    stages.push_back(stage);
    return false;
  });
  EXPECT_EQ(spread({&first, 1}, watching.get()), FLASHOVER_OK);
  EXPECT_THAT(stages, testing::Contains("simulating"));

  const auto cancelling = watched_by([](const std::string&) { return true; });
  EXPECT_EQ(spread({&first, 1}, cancelling.get()), FLASHOVER_INTERRUPTED);
}

TEST_F(CProgress, ACancelledSelectionKeepsItsSeeds) {
  const auto progress = watched_by([](const std::string& stage) { return stage == "simulating"; });
  EXPECT_THAT(items(selected(engine, options, progress.get())->seeds), ElementsAre(0));
  EXPECT_EQ(select(progress.get()), FLASHOVER_INTERRUPTED);
}

TEST_F(CProgress, AnObserverThatUsesTheEngineIsRefusedAndDoesNotHang) {
  flashover_status inner = FLASHOVER_OK;
  const auto progress = watched_by([&](const std::string&) {
    inner = select();
    return false;
  });
  EXPECT_EQ(spread({&first, 1}, progress.get()), FLASHOVER_OK);
  expect_failure(inner, "an observer cannot");
}

TEST_F(CProgress, NoExceptionCrossesTheBoundary) {
  const auto starving = watched_by([](const std::string&) -> bool { throw std::bad_alloc(); });
  expect_failure(spread({&first, 1}, starving.get()), "out of memory", FLASHOVER_OUT_OF_MEMORY);
  struct Foreign {};
  // NOLINTNEXTLINE(bugprone-std-exception-baseclass): that is the case under test.
  const auto odd = watched_by([](const std::string&) -> bool { throw Foreign(); });
  expect_failure(spread({&first, 1}, odd.get()), "unknown type", FLASHOVER_ERROR);
  EXPECT_EQ(select(), FLASHOVER_OK);
}

}  // namespace
}  // namespace flashover::test

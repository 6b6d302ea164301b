// The C API gives known exact values, and the bits of the C++ API.
#include <cmath>
#include <filesystem>

#include "c_handles.hpp"
#include "flashover/flashover.hpp"

namespace flashover::test {
namespace {

using testing::ElementsAre;

void expect_same(const flashover_estimate& got, const SpreadEstimate& wanted) {
  EXPECT_EQ(got.mean, wanted.mean);
  EXPECT_EQ(got.std_error, wanted.std_error);
  EXPECT_EQ(got.runs, wanted.runs);
}

void expect_same(const flashover_selection& got, const SelectResult& wanted) {
  ASSERT_EQ(items(got.seeds), wanted.nodes());
  for (size_t i = 0; i < got.gains.count; ++i) EXPECT_EQ(got.gains.data[i], wanted.seeds[i].gain);
  ASSERT_EQ(got.spread != nullptr, wanted.spread.has_value());
  if (wanted.spread) expect_same(*got.spread, *wanted.spread);
  ASSERT_EQ(got.certificate != nullptr, wanted.certificate.has_value());
  if (const auto* proof = got.certificate) {
    EXPECT_EQ((Certificate{proof->lower, proof->upper, proof->confidence}), wanted.certificate);
    EXPECT_EQ(proof->ratio, wanted.certificate->ratio());
  }
  EXPECT_EQ(got.cost, wanted.cost);
  EXPECT_EQ(got.algorithm, wanted.algorithm);
  EXPECT_EQ(lines(got.notes), wanted.notes);
}

double exact_spread_of_first(const flashover_question& question) {
  auto options = fresh(flashover_spread_options_init);
  options.method = "exact";
  return spread_of(engine_on(network_of(chain_edges()), &question), {0}, &options).mean;
}

TEST(CApi, EachPartOfAQuestionGivesItsExactValue) {
  const auto plain = fresh(flashover_question_init);
  const uint32_t third = 2;
  const double values[] = {1, 2, 4, 8};
  auto question = plain;
  EXPECT_EQ(exact_spread_of_first(question), 1 + 0.5 + 0.25 + 0.125);
  question.deadline = 0;
  EXPECT_EQ(exact_spread_of_first(question), 1);
  question = plain;
  question.values = {values, 4};
  EXPECT_EQ(exact_spread_of_first(question), 4);
  question = plain;
  question.blocked = {&third, 1};
  EXPECT_EQ(exact_spread_of_first(question), 1.5);
  question = plain;
  question.active = {&third, 1};
  EXPECT_EQ(exact_spread_of_first(question), 3);
}

TEST(CApi, NamesOrderTheNodesAndSurviveAFile) {
  const char* const names[] = {"Zoë", "c", "b", "a"};
  auto edges = chain_edges();
  edges.names = {names, 4};
  const std::string path = testing::TempDir() + "flashover_c_api_names.csv";
  ASSERT_EQ(flashover_network_save(network_of(edges).get(), path.c_str(), nullptr, nullptr), 0);
  auto options = fresh(flashover_load_options_init);
  options.reverse = 1;
  options.weights = "constant:1";
  const auto network =
      made_by(flashover_network_free, flashover_network_load, path.c_str(), &options, nullptr);
  std::filesystem::remove(path);

  uint32_t id = 9;
  const char* name = nullptr;
  ASSERT_EQ(flashover_node_id(network.get(), "b", &id), FLASHOVER_OK);
  EXPECT_EQ(id, 2);
  EXPECT_EQ(spread_of(engine_on(network), {id}).mean, 3);
  ASSERT_EQ(flashover_node_name(network.get(), 0, &name), FLASHOVER_OK);
  EXPECT_STREQ(name, "Zoë");
}

TEST(CApi, DescribesItself) {
  auto edges = chain_edges();
  edges.node_count = 6;
  auto loading = fresh(flashover_load_options_init);
  loading.undirected = 1;
  const auto network = network_of(edges, &loading);
  const flashover_network_info* graph = nullptr;
  ASSERT_EQ(flashover_network_describe(network.get(), &graph), FLASHOVER_OK);
  EXPECT_EQ(graph->node_count, 6);
  EXPECT_EQ(graph->arc_count, 6);
  EXPECT_STREQ(graph->direction, "undirected");
  EXPECT_STREQ(graph->weights, "file");

  auto question = fresh(flashover_question_init);
  question.horizon = 3;
  auto running = fresh(flashover_engine_options_init);
  running.backend = "cpu";
  running.threads = 1;
  const auto engine =
      made_by(flashover_engine_free, flashover_engine_create, network.get(), &question, &running);
  const flashover_engine_info* info = nullptr;
  ASSERT_EQ(flashover_engine_describe(engine.get(), &info), FLASHOVER_OK);
  EXPECT_STREQ(info->backend, "cpu");
  EXPECT_EQ(info->threads, 1);
  EXPECT_EQ(info->site_count, 18);
  uint32_t site = 0;
  const char* name = nullptr;
  ASSERT_EQ(flashover_site_id(engine.get(), "5@2", &site), FLASHOVER_OK);
  ASSERT_EQ(flashover_site_name(engine.get(), site, &name), FLASHOVER_OK);
  EXPECT_STREQ(name, "5@2");
  EXPECT_STREQ(flashover_version(), version());
}

// One graph, with weights drawn at random, through both APIs.
class BothApis : public testing::Test {
 protected:
  static constexpr NodeId kNodes = 60;

  BothApis() {
    for (NodeId i = 0; i < 4 * kNodes; ++i) {
      sources_.push_back(i * i % 53);
      targets_.push_back(i % kNodes);
    }
  }

  Engine in_cpp(Question question = {}) const {
    return Engine(
        Network::from_edges({sources_, targets_}, {.weights = "random", .weight_seed = 7}),
        std::move(question));
  }

  Held<flashover_engine> in_c(const flashover_question* question = nullptr) const {
    auto edges = fresh(flashover_edges_init);
    edges.count = sources_.size();
    edges.sources = sources_.data();
    edges.targets = targets_.data();
    auto options = fresh(flashover_load_options_init);
    options.weights = "random";
    options.weight_seed = 7;
    return engine_on(network_of(edges, &options), question);
  }

 private:
  NodeSet sources_;
  NodeSet targets_;
};

TEST_F(BothApis, Select) {
  auto options = fresh(flashover_select_options_init);
  options.k = 4;
  expect_same(*selected(in_c(), options), in_cpp().select({.k = 4}));

  const flashover_setting depth = {"depth", "2"};
  const NodeSet initial = {9, 8, 7};
  options.algorithm = "imrank";
  options.tuning = {&depth, 1};
  options.initial = nodes(initial);
  options.runs = 0;
  const Tuning tuning = {{"depth", "2"}, {"initial", initial}};
  expect_same(*selected(in_c(), options),
              in_cpp().select({.k = 4, .algorithm = "imrank", .tuning = tuning, .runs = 0}));
}

TEST_F(BothApis, SelectWithinABudgetAmongCandidates) {
  std::vector<double> costs(kNodes, 1.5);
  costs[1] = 0.25;
  const NodeSet candidates = {1, 4, 9, 16, 25};
  auto question = fresh(flashover_question_init);
  question.model = "lt";
  question.costs = {costs.data(), costs.size()};
  question.candidates = nodes(candidates);
  auto options = fresh(flashover_select_options_init);
  options.budget = 4;
  options.rng_seed = 5;
  Engine engine = in_cpp({.model = model_named("lt"), .costs = costs, .candidates = candidates});
  expect_same(*selected(in_c(&question), options), engine.select({.budget = 4, .rng_seed = 5}));
  options.budget = FLASHOVER_UNSET;
  options.reach = 9;
  expect_same(*selected(in_c(&question), options), engine.select({.reach = 9, .rng_seed = 5}));
}

TEST_F(BothApis, SpreadUnderEachModel) {
  auto options = fresh(flashover_spread_options_init);
  options.runs = 300;
  options.rng_seed = 3;
  const std::vector<NodeSet> sets = {{1, 4}, {}, {9}};
  const flashover_nodes batch[] = {nodes(sets[0]), nodes(sets[1]), nodes(sets[2])};
  auto question = fresh(flashover_question_init);
  const auto expect_as = [&](const Question& same) {
    const auto got = made_by(flashover_spreads_free, flashover_spread, in_c(&question).get(), batch,
                             3U, &options, nullptr);
    const SpreadResult wanted = in_cpp(same).spread_each(sets, {.runs = 300, .rng_seed = 3});
    ASSERT_EQ(got->count, 3);
    for (size_t i = 0; i < 3; ++i) expect_same(got->estimates[i], wanted.spreads[i]);
    question = fresh(flashover_question_init);
  };
  expect_as({});
  question.model = "threshold";
  question.exponent = 2;
  expect_as({.model = Model::kThreshold, .exponent = 2});
  question.model = "threshold";
  question.fixed_threshold = 0.3;
  expect_as({.model = Model::kThreshold, .fixed_threshold = 0.3});
  question.model = "decreasing";
  question.probability = 0.4;
  question.decay = 0;
  expect_as({.model = Model::kDecreasing, .probability = 0.4, .decay = 0});
  const double listens = 0.3;
  question.model = "listen-once";
  question.listen_probabilities = {&listens, 1};
  expect_as({.model = Model::kListenOnce, .listen_probabilities = {listens}});
}

TEST_F(BothApis, Rank) {
  const flashover_setting damping = {"damping", "1/2"};
  auto options = fresh(flashover_rank_options_init);
  options.by = "pagerank";
  options.top = 5;
  options.tuning = {&damping, 1};
  const auto got = made_by(flashover_ranking_free, flashover_rank, in_c().get(), &options, nullptr);
  const auto wanted = in_cpp().rank({.by = "pagerank", .top = 5, .tuning = {{"damping", 0.5}}});
  ASSERT_EQ(got->nodes.count, 5);
  for (size_t i = 0; i < 5; ++i) {
    EXPECT_EQ(got->nodes.data[i], wanted.ranking[i].node);
    EXPECT_EQ(got->scores.data[i], wanted.ranking[i].score);
  }
}

TEST_F(BothApis, Compare) {
  const char* const algorithms[] = {"certified", "ldag"};
  const NodeSet mine = {5, 6, 7};
  const flashover_named_seeds given = {"mine", nodes(mine)};
  auto question = fresh(flashover_question_init);
  question.deadline = 2;  // Which ldag refuses.
  auto options = fresh(flashover_compare_options_init);
  options.k = 2;
  options.algorithms = {algorithms, 2};
  options.given = &given;
  options.given_count = 1;
  const auto got = made_by(flashover_comparison_free, flashover_compare, in_c(&question).get(),
                           &options, nullptr);
  const Comparison wanted =
      in_cpp({.deadline = 2})
          .compare({.k = 2, .algorithms = {"certified", "ldag"}, .given = {{"mine", mine}}});
  ASSERT_EQ(got->count, 3);
  EXPECT_EQ(got->best, wanted.best);
  EXPECT_EQ(got->bound->upper, wanted.bound->upper);
  for (const size_t i : {0, 2}) {
    const flashover_contender& one = *got->contenders[i];
    const Contender& same = wanted.contenders[i];
    EXPECT_EQ(one.name, same.name);
    EXPECT_EQ(items(one.seeds), same.selection.nodes());
    expect_same(*one.spread, same.score.spread());
    expect_same(*one.difference, same.score.difference);
    expect_same(one.curve[1], same.score.prefixes[1]);
    EXPECT_EQ(one.share_of_bound, same.share_of_bound);
    EXPECT_EQ(lines(one.notes), same.selection.notes);
    EXPECT_EQ(std::isnan(one.seconds), i == 2);
  }
  const flashover_contender& refused = *got->contenders[1];
  EXPECT_STREQ(refused.status, "refused");
  EXPECT_EQ(refused.cause, wanted.contenders[1].failure->cause);
  EXPECT_EQ(refused.spread, nullptr);
  EXPECT_NE(refused.seeds.data, nullptr);
}

TEST_F(BothApis, Allocate) {
  const uint32_t reached[] = {1, 4, 9};
  const double rates[] = {1, 0.5, 2};
  const flashover_action actions[] = {{"radio", {reached, 2}, {rates, 2}},
                                      {"mail", {reached + 2, 1}, {rates + 2, 1}}};
  auto options = fresh(flashover_allocate_options_init);
  options.budget = 2;
  options.step = 0.5;
  const auto got = made_by(flashover_allocation_free, flashover_allocate, in_c().get(), actions, 2U,
                           &options, nullptr);
  const std::vector<Action> same = {{"radio", {{1, 1}, {4, 0.5}}}, {"mail", {{9, 2}}}};
  const Allocation wanted = in_cpp().allocate(same, {.budget = 2, .step = 0.5});
  EXPECT_THAT(items(got->amounts), ElementsAre(wanted.amounts[0], 2 - wanted.amounts[0]));
  EXPECT_EQ(got->step, 0.5);
  expect_same(*got->spread, wanted.spread);
}

}  // namespace
}  // namespace flashover::test

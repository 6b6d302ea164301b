// flashover rank: a score for every node.
#include "algorithm_options.hpp"
#include "flashover/error.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

void run(const Arguments& arguments, Console& console) {
  const auto name = arguments.text("by");
  if (!name) throw UsageError("--by is missing");
  const Ranking& ranking = find_ranking(*name);
  AlgorithmOptions options = read_tuning(arguments, ranking.options, ranking.name);
  ranking.scope.check(ranking.name, outline_question(arguments), options);
  const auto top = arguments.whole_number("top", 1);
  Output output(arguments);
  Study study(arguments, console);
  const Sites& sites = study.sites();
  options.k =
      static_cast<NodeId>(std::min<std::uint64_t>(top.value_or(sites.size()), sites.size()));
  options.rng_seed = study.rng_seed();
  read_initial_order(sites.names(), options);

  const Selection ranked = study.timed(
      "select", [&] { return rank_nodes(ranking, study.backend(), options, console.progress()); });
  for (const std::string& note : ranked.notes) console.note("note: " + note);

  Json settings = {{"by", ranking.name}, {"top", top ? Json(*top) : Json()}};
  settings.update(describe_tuning(options, ranking.options));
  Result result{study.document(settings), {}, {}};
  result.table.columns = {"rank", "node", "score"};
  Json& rows = result.document["ranking"] = Json::array();
  for (const auto& [site, score] : ranked.seeds) {
    if (output.is_json()) {
      rows.push_back({{"node", sites.name(site)}, {"score", score}});
    } else {
      result.table.rows.push_back(
          {std::uint64_t{result.table.rows.size() + 1}, sites.name(site), score});
    }
  }
  result.document["notes"] = ranked.notes;
  output.write(result, console);
}

}  // namespace

Command rank_command() {
  const OptionGroup own = {"Ranking",
                           {{"by", "NAME", "The score." + list_methods(rankings())},
                            {"top", "N", "List only the best N nodes."}}};
  return {
      "rank",
      "Give every node a score",
      {"GRAPH"},
      "--by NAME",
      {own, tuning_options(rankings()), model_options(), question_options(true), graph_options(),
       running_options(), output_options()},
      {"edges.txt --by spread --top 20", "edges.txt --by hops --hops 3 --model lt -o scores.csv"},
      run};
}

}  // namespace flashover::cli

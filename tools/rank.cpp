// flashover rank: a score for every node.
#include "algorithm_options.hpp"
#include "question_options.hpp"
#include "study.hpp"

namespace flashover::cli {
namespace {

void run(const Arguments& arguments, Console& console) {
  RankOptions options = {.by = arguments.text("by").value_or(""),
                         .top = arguments.whole_number("top", 1),
                         .tuning = read_tuning(arguments),
                         .rng_seed = rng_seed_of(arguments)};
  check_options(options, outline_question(arguments));
  Output output(arguments);
  Study study(arguments, console);
  const SiteNames& sites = study.names();
  read_initial_order(arguments, study.network(), options.tuning);

  const RankResult ranked =
      study.timed("select", [&] { return study.engine().rank(options, &console.progress()); });
  console.notes(ranked.notes);

  Json settings = {{"by", options.by}, {"top", options.top ? Json(*options.top) : Json()}};
  settings.update(describe_tuning(ranked.tuning, arguments, list_rankings(), {options.by}));
  Result result{study.document(settings), {}, {}};
  result.table.columns = {"rank", "node", "score"};
  Json& rows = result.document["ranking"] = Json::array();
  for (const auto& [site, score] : ranked.ranking) {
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
                           {{"by", "NAME", "The score." + list_methods(list_rankings())},
                            {"top", "N", "List only the best N nodes."}}};
  return {
      "rank",
      "Give every node a score",
      {"GRAPH"},
      "--by NAME",
      {own, tuning_options(list_rankings()), model_options(), question_options(true),
       graph_options(), running_options(), output_options()},
      {"edges.txt --by spread --top 20", "edges.txt --by hops --hops 3 --model lt -o scores.csv"},
      run};
}

}  // namespace flashover::cli

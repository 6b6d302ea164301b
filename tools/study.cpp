#include "study.hpp"

#include "flashover/devices.hpp"
#include "question_options.hpp"
#include "ranks.hpp"

namespace flashover::cli {

EngineOptions engine_options_of(const Arguments& arguments) {
  const std::vector<std::string> backends = backend_names();
  std::vector<std::string_view> names = {"auto"};
  names.insert(names.end(), backends.begin(), backends.end());
  EngineOptions options = {.backend = arguments.choice("backend", names).value_or("auto"),
                           .threads = threads_of(arguments),
                           .cluster = cluster()};
  options.all_devices = arguments.text("device") == "all";
  for (const std::string& device : arguments.list("device")) {
    if (options.all_devices) break;
    options.devices.push_back(
        static_cast<int>(whole_option("device", device, 0, std::numeric_limits<int>::max())));
  }
  check_options(options);
  return options;
}

OptionGroup running_options() {
  return {"Running",
          {{"backend", "NAME",
            "cpu, cuda, or auto (default): a GPU where one works and pays off. It never changes a "
            "result."},
           {"device", "N,M|all", "Run on these GPUs, as 'flashover devices' numbers them."},
           {"distributed", "", "Under mpirun, share the work among the ranks."},
           threads_option(),
           {"rng-seed", "N", "Fixes every sample (default 1)."}}};
}

std::uint64_t rng_seed_of(const Arguments& arguments) {
  return arguments.whole_number("rng-seed").value_or(SelectOptions().rng_seed);
}

Study::Study(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      console_(console),
      question_(outline_question(arguments)),
      engine_options_(engine_options_of(arguments)),
      rng_seed_(rng_seed_of(arguments)),
      progress_lines_(start_progress_lines(console)),
      input_(timed("load",
                   [&] {
                     check_launch(arguments, console);
                     return read_graph(arguments, console);
                   })),
      names_(network(), question_.horizon) {
  announce(network().info(), console);
  question_ = read_question(arguments, network(), console);
}

Engine& Study::engine() {
  if (!engine_) {
    engine_.emplace(network(), std::move(question_), engine_options_);
    console_.notes(engine_->notes());
  }
  return *engine_;
}

void Study::count_as_evaluation(double seconds) {
  seconds_["select"] = seconds_["select"].get<double>() - seconds;
  seconds_["evaluate"] = seconds;
}

Json Study::document(const Json& settings) {
  Json document = describe(input_);
  Json& all = document["settings"];
  all.update(describe(engine().question(), arguments_));
  all.update(settings);
  all["rng_seed"] = rng_seed_;
  all["threads"] = engine().threads();
  document["backend"] = engine().backend();
  describe_ranks(document, console_);
  document["seconds"] = seconds_;
  return document;
}

Json to_json(const SpreadEstimate& estimate) {
  return {{"mean", estimate.mean},
          {"std_error", estimate.std_error},
          {"interval", {estimate.mean - estimate.margin(), estimate.mean + estimate.margin()}},
          {"runs", estimate.runs}};
}

Json to_json(const Certificate& certificate) {
  return {{"lower", certificate.lower},
          {"upper", certificate.upper},
          {"ratio", certificate.ratio()},
          {"confidence", certificate.confidence}};
}

}  // namespace flashover::cli

#include "study.hpp"

#include "question_options.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kDefaultRngSeed = 1;

BackendOptions backend_options_of(const Arguments& arguments, Console& console) {
  std::vector<std::string_view> names = {"auto"};
  for (const BackendEntry& entry : backends()) names.push_back(entry.name);
  BackendOptions options = {
      .name = arguments.choice("backend", names).value_or("auto"),
      .threads = threads_of(arguments),
      .device = arguments.whole_number("device", 0, std::numeric_limits<int>::max()),
      .note = [&console](const std::string& line) { console.note(line); }};
  check_backend_options(options);
  return options;
}

}  // namespace

OptionGroup running_options() {
  return {"Running",
          {{"backend", "NAME",
            "cpu, cuda, or auto (default): a GPU where one works and pays off. It never changes a "
            "result."},
           {"device", "N", "Run on this GPU, as 'flashover devices' numbers them."},
           threads_option(),
           {"rng-seed", "N", "Fixes every sample (default 1)."}}};
}

Study::Study(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      question_(outline_question(arguments)),
      backend_options_(backend_options_of(arguments, console)),
      rng_seed_(arguments.whole_number("rng-seed").value_or(kDefaultRngSeed)),
      input_(timed("load", [&] { return read_graph(arguments, console); })),
      sites_(graph().names(), question_.horizon) {
  question_ = read_question(arguments, graph().names(), console);
}

Backend& Study::backend() {
  if (!backend_) {
    diffusion_.emplace(graph(), question_, backend_options_.threads);
    backend_ = make_backend(*diffusion_, backend_options_);
  }
  return *backend_;
}

void Study::release_backend() {
  if (backend_) backend_options_.name = backend_->name();
  backend_.reset();
  diffusion_.reset();
}

Json Study::document(const Json& settings) {
  Json document = describe(input_);
  Json& all = document["settings"];
  all.update(describe(question_, arguments_));
  all.update(settings);
  all["rng_seed"] = rng_seed_;
  all["threads"] = backend_options_.threads;
  document["backend"] = backend().name();
  document["seconds"] = seconds_;
  return document;
}

const char* unit_of(const Question& question) {
  if (!question.values.empty()) return "in value";
  return question.horizon > 0 ? "node-steps" : "nodes";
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

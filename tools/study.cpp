#include "study.hpp"

namespace flashover::cli {
namespace {

constexpr std::uint64_t kDefaultRngSeed = 1;

Question question_of(const Arguments& arguments) {
  const auto deadline = arguments.whole_number("deadline", 0, Question::kNoDeadline - 1);
  return {model_of(arguments),
          static_cast<std::uint32_t>(deadline.value_or(Question::kNoDeadline))};
}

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

OptionGroup question_options() {
  return {"The question",
          {model_option(), {"deadline", "T", "Count what is active after T steps."}}};
}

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
    : question_(question_of(arguments)),
      backend_options_(backend_options_of(arguments, console)),
      rng_seed_(arguments.whole_number("rng-seed").value_or(kDefaultRngSeed)),
      input_(timed("load", [&] { return read_graph(arguments, console); })) {}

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
  all["deadline"] = question_.deadline == Question::kNoDeadline ? Json() : Json(question_.deadline);
  all.update(settings);
  all["rng_seed"] = rng_seed_;
  all["threads"] = backend_options_.threads;
  document["backend"] = backend().name();
  document["seconds"] = seconds_;
  return document;
}

Json to_json(const SpreadEstimate& estimate) {
  return {{"mean", estimate.mean},
          {"std_error", estimate.std_error},
          {"interval", {estimate.mean - estimate.margin(), estimate.mean + estimate.margin()}},
          {"runs", estimate.runs}};
}

}  // namespace flashover::cli

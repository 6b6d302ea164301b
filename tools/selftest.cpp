// flashover selftest: every available device against one CPU thread, with speeds.
#include <fmt/core.h>

#include <cmath>

#include "backend/conformance.hpp"
#include "backend/speed.hpp"
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

constexpr Shape kTimedShape = {Shape::kSkewed, 100'000, 1'000'000};

class SelfTest {
 public:
  SelfTest(int threads, Progress& progress)
      : threads_(threads),
        progress_(progress),
        timed_(make_shaped_graph(kTimedShape, "indegree", Question().model), {}, threads) {
    result_.document["settings"] = {{"threads", threads}};
    result_.table.columns = {"device", "check", "result", "per_second", "times_cpu"};
    result_.summary.push_back(fmt::format(
        "flashover {}; speeds with {} CPU threads, under IC on {} nodes and {} arcs",
        FLASHOVER_VERSION, threads, timed_.graph().node_count(), timed_.graph().arc_count()));
  }

  // The CPU must come first, since the others' speeds are set against it.
  void examine(std::string_view backend, const DeviceInfo& device) {
    label_ = device.number ? fmt::format("{} {}", backend, *device.number) : std::string(backend);
    const BackendOptions options = {std::string(backend), threads_, device.number};
    Json entry = {{"backend", backend},
                  {"device", device.number ? Json(*device.number) : Json()},
                  {"description", device.description}};
    if (!device.description.empty()) result_.summary.push_back(label_ + ": " + device.description);
    if (!device.problem.empty()) {
      add_row("all", "skipped: " + device.problem);
      entry.update({{"result", "skipped"}, {"reason", device.problem}});
    } else if (entry["failures"] = run_cases(options); entry["failures"].empty()) {
      entry.update({{"result", "passed"}, {"per_second", time(options)}});
    } else {
      entry["result"] = "failed";
      has_failed_ = true;
    }
    result_.document["devices"].push_back(std::move(entry));
  }

  const Result& result() const { return result_; }
  bool has_failed() const { return has_failed_; }

 private:
  void add_row(std::string_view check, const std::string& outcome, double rate = NAN,
               double ratio = NAN) {
    result_.table.rows.push_back({label_, std::string(check), outcome, rate, ratio});
  }

  Json run_cases(const BackendOptions& options) {
    const std::size_t cases = conformance_cases().size();
    Json failures = Json::object();
    progress_.begin("checking", cases);
    for (const ConformanceCase& test : conformance_cases()) {
      if (const auto failure = find_failure(test, options)) {
        add_row(test.name, "FAILED: " + *failure);
        failures[std::string(test.name)] = *failure;
      }
      progress_.advance(1);
    }
    add_row("conformance", fmt::format("{} of {} cases passed", cases - failures.size(), cases));
    return failures;
  }

  Json time(const BackendOptions& options) {
    progress_.begin("timing");
    const std::vector<Speed> speeds = measure_speeds(*make_backend(timed_, options), progress_);
    if (cpu_speeds_.empty()) cpu_speeds_ = speeds;
    Json rates;
    for (std::size_t i = 0; i < speeds.size(); ++i) {
      const auto& [work, rate] = speeds[i];
      add_row(work, "timed", rate, rate / cpu_speeds_[i].per_second);
      rates[std::string(work)] = rate;
    }
    return rates;
  }

  int threads_;
  Progress& progress_;
  Diffusion timed_;
  std::vector<Speed> cpu_speeds_;
  std::string label_;
  Result result_;
  bool has_failed_ = false;
};

void run(const Arguments& arguments, Console& console) {
  Output output(arguments);
  SelfTest test(threads_of(arguments), console.progress());
  for (const BackendEntry& backend : backends()) {
    for (const DeviceInfo& device : backend.devices()) test.examine(backend.name, device);
  }
  output.write(test.result(), console);
  if (test.has_failed()) throw Error("a device failed: please report this output");
}

}  // namespace

Command selftest_command() {
  return {
      "selftest", "Check every available backend against the CPU, with speeds", {},
      "",         {{"Running", {threads_option()}}, output_options()},          {"-o report.txt"},
      run};
}

}  // namespace flashover::cli

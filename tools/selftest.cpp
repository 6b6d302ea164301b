// flashover selftest: every available device against one CPU thread, with speeds.
#include <fmt/core.h>

#include <cmath>

#include "flashover/devices.hpp"
#include "flashover/version.hpp"
#include "graph_options.hpp"
#include "output.hpp"

namespace flashover::cli {
namespace {

class SelfTest {
 public:
  SelfTest(int threads, Progress& progress) : threads_(threads), progress_(progress) {
    result_.document["settings"] = {{"threads", threads}};
    result_.table.columns = {"device", "check", "result", "per_second", "times_cpu"};
    result_.summary.push_back(fmt::format("flashover {}", version()));
  }

  // The CPU must come first, since the others' speeds are set against it.
  void examine(const Device& device) {
    label_ = device.number ? fmt::format("{} {}", device.backend, *device.number) : device.backend;
    EngineOptions options = {.backend = device.backend, .threads = threads_};
    if (device.number) options.devices = {*device.number};
    Json entry = {{"backend", device.backend},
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

  Json run_cases(const EngineOptions& options) {
    const ConformanceReport report = check_conformance(options, &progress_);
    const std::size_t cases = report.cases;
    Json failures = Json::object();
    for (const auto& [name, cause] : report.failures) {
      add_row(name, "FAILED: " + cause);
      failures[name] = cause;
    }
    add_row("conformance", fmt::format("{} of {} cases passed", cases - failures.size(), cases));
    return failures;
  }

  Json time(const EngineOptions& options) {
    const auto [graph, speeds] = measure_speeds(options, &progress_);
    if (cpu_speeds_.empty()) {
      cpu_speeds_ = speeds;
      result_.summary.front() += fmt::format("; speeds with {} CPU threads, {}", threads_, graph);
    }
    Json rates;
    for (std::size_t i = 0; i < speeds.size(); ++i) {
      const auto& [work, rate] = speeds[i];
      add_row(work, "timed", rate, rate / cpu_speeds_[i].per_second);
      rates[work] = rate;
    }
    return rates;
  }

  int threads_;
  Progress& progress_;
  std::vector<SpeedReport::Rate> cpu_speeds_;
  std::string label_;
  Result result_;
  bool has_failed_ = false;
};

void run(const Arguments& arguments, Console& console) {
  Output output(arguments);
  SelfTest test(threads_of(arguments), console.progress());
  for (const Device& device : devices()) test.examine(device);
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

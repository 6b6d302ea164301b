#include "binding.hpp"
#include "shared_engine.hpp"

namespace flashover::python {
namespace {

using Count = std::optional<std::uint64_t>;
using Amount = std::optional<double>;

void make_engine(SharedEngine* self, const Network& network, const Question& question,
                 const std::string& backend, const std::vector<int>& devices, bool all_devices,
                 int threads) {
  const nb::gil_scoped_release unlocked;
  new (self) SharedEngine(Engine(
      network, question,
      {.backend = backend, .devices = devices, .all_devices = all_devices, .threads = threads}));
}

SelectResult select(SharedEngine& self, std::optional<NodeId> k, Amount budget, Amount reach,
                    const std::string& algorithm, const Tuning& tuning, Amount time_limit,
                    Count runs, std::uint64_t rng_seed, const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.select({k, budget, reach, algorithm, tuning, time_limit, runs, rng_seed},
                         progress);
  });
}

Comparison compare(SharedEngine& self, std::optional<NodeId> k, Amount budget, Amount reach,
                   const std::vector<std::string>& algorithms,
                   const std::vector<std::pair<std::string, NodeSet>>& given, const Tuning& tuning,
                   Amount time_limit, bool wants_bound, Count runs, std::uint64_t rng_seed,
                   const Callback& callback) {
  CompareOptions options = {k,      budget,     reach,       algorithms, {},
                            tuning, time_limit, wants_bound, runs,       rng_seed};
  for (const auto& [name, seeds] : given) options.given.push_back({name, seeds});
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.compare(options, progress);
  });
}

SpreadEstimate spread(SharedEngine& self, const NodeSet& seeds, Count runs,
                      std::uint64_t rng_seed) {
  return self.call({}, [&](Engine& engine, Progress* progress) {
    return engine.spread(seeds, {runs, rng_seed}, progress);
  });
}

SpreadResult spread_each(SharedEngine& self, const std::vector<NodeSet>& sets, Count runs,
                         std::uint64_t rng_seed, const std::string& method, const Tuning& tuning,
                         const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.spread_each(sets, {runs, rng_seed, method, tuning}, progress);
  });
}

CascadeProfile profile(SharedEngine& self, const NodeSet& seeds, Count runs, std::uint64_t rng_seed,
                       const Tuning& tuning, const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.profile(seeds, {.runs = runs, .rng_seed = rng_seed, .tuning = tuning}, progress);
  });
}

std::vector<Activation> trace(SharedEngine& self, const NodeSet& seeds, std::uint64_t rng_seed) {
  return self.call({}, [&](Engine& engine, Progress*) { return engine.trace(seeds, rng_seed); });
}

RankResult rank(SharedEngine& self, const std::string& by, Count top, const Tuning& tuning,
                std::uint64_t rng_seed, const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.rank({by, top, tuning, rng_seed}, progress);
  });
}

Allocation allocate(SharedEngine& self, const std::vector<Action>& actions, double budget,
                    Amount step, Count runs, std::uint64_t rng_seed, const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.allocate(actions, {budget, step, runs, rng_seed}, progress);
  });
}

Comparison score_prefixes(SharedEngine& self, const SelectResult& result,
                          const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.score_prefixes(result, progress);
  });
}

std::string plot(SharedEngine& self, const Comparison& comparison) {
  return self.call({}, [&](Engine& engine, Progress*) { return engine.plot(comparison); });
}

std::string report(SharedEngine& self, const Comparison& comparison, const std::string& graph,
                   const std::string& command, const decltype(ReportOptions::settings)& settings,
                   const Callback& callback) {
  return self.call(callback, [&](Engine& engine, Progress* progress) {
    return engine.report(comparison, {graph, command, settings}, progress);
  });
}

void bind_question(nb::module_& module) {
  nb::class_<Question>(module, "Question")
      .def(
          "__init__",
          [](Question* self, std::string_view model) { new (self) Question{model_named(model)}; },
          "model"_a)
      .def_rw("deadline", &Question::deadline)
      .def_rw("horizon", &Question::horizon)
      .def_rw("values", &Question::values)
      .def_rw("costs", &Question::costs)
      .def_rw("candidates", &Question::candidates)
      .def_rw("active", &Question::active)
      .def_rw("blocked", &Question::blocked)
      .def_rw("listen_probabilities", &Question::listen_probabilities)
      .def_rw("exponent", &Question::exponent)
      .def_rw("fixed_threshold", &Question::fixed_threshold)
      .def_rw("probability", &Question::probability)
      .def_rw("decay", &Question::decay);
}

}  // namespace

void bind_engine(nb::module_& module) {
  bind_question(module);
  nb::class_<SharedEngine>(module, "Engine")
      .def("__init__", make_engine, "network"_a, "question"_a, "backend"_a, "devices"_a,
           "all_devices"_a, "threads"_a)
      .def_prop_ro("backend", [](const SharedEngine& self) { return self.engine().backend(); })
      .def_prop_ro("notes", [](const SharedEngine& self) { return self.engine().notes(); })
      .def("select", select, "k"_a, "budget"_a, "reach"_a, "algorithm"_a, "tuning"_a,
           "time_limit"_a, "runs"_a, "rng_seed"_a, "progress"_a)
      .def("compare", compare, "k"_a, "budget"_a, "reach"_a, "algorithms"_a, "given"_a, "tuning"_a,
           "time_limit"_a, "wants_bound"_a, "runs"_a, "rng_seed"_a, "progress"_a)
      .def("spread", spread, "seeds"_a, "runs"_a, "rng_seed"_a)
      .def("spread_each", spread_each, "sets"_a, "runs"_a, "rng_seed"_a, "method"_a, "tuning"_a,
           "progress"_a)
      .def("profile", profile, "seeds"_a, "runs"_a, "rng_seed"_a, "tuning"_a, "progress"_a)
      .def("trace", trace, "seeds"_a, "rng_seed"_a)
      .def("rank", rank, "by"_a, "top"_a, "tuning"_a, "rng_seed"_a, "progress"_a)
      .def("allocate", allocate, "actions"_a, "budget"_a, "step"_a, "runs"_a, "rng_seed"_a,
           "progress"_a)
      .def("score_prefixes", score_prefixes, "result"_a, "progress"_a)
      .def("plot", plot, "comparison"_a)
      .def("report", report, "comparison"_a, "graph"_a, "command"_a, "settings"_a, "progress"_a);
}

}  // namespace flashover::python

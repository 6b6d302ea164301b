// flashover_engine: the question, and where it is answered.
#include "handles.hpp"

using namespace flashover;
using namespace flashover::c;

namespace {

flashover_question default_question() {
  flashover_question question = {};
  question.deadline = question.horizon = FLASHOVER_UNSET;
  question.exponent = question.fixed_threshold = FLASHOVER_UNSET;
  question.probability = question.decay = FLASHOVER_UNSET;
  return question;
}

Question question_of(const flashover_question* pointer) {
  const auto given = completed(pointer, default_question(), "question");
  Question question = {
      .horizon = whole_if_set<std::uint32_t>(given.horizon, 1, "horizon").value_or(0),
      .values = vector_of(given.values, "values"),
      .costs = vector_of(given.costs, "costs"),
      .candidates = vector_of(given.candidates, "candidates"),
      .active = vector_of(given.active, "active"),
      .blocked = vector_of(given.blocked, "blocked"),
      .listen_probabilities = vector_of(given.listen_probabilities, "listen_probabilities"),
      .fixed_threshold = if_set(given.fixed_threshold)};
  if (given.model != nullptr) question.model = model_named(given.model);
  if (given.candidates.data == nullptr) question.candidates.reset();
  question.deadline =
      whole_if_set<std::uint32_t>(given.deadline, 0, "deadline").value_or(question.deadline);
  question.exponent = if_set(given.exponent).value_or(question.exponent);
  question.probability = if_set(given.probability).value_or(question.probability);
  question.decay = if_set(given.decay).value_or(question.decay);
  return question;
}

EngineOptions options_of(const flashover_engine_options* pointer) {
  const auto given = completed(pointer, {}, "options");
  const auto devices = span_of(given.devices, given.device_count, "devices");
  EngineOptions options = {.devices = {devices.begin(), devices.end()},
                           .all_devices = given.all_devices != 0,
                           .threads = given.threads};
  take_text(given.backend, options.backend);
  return options;
}

}  // namespace

Engine& flashover::c::engine_of(flashover_engine* handle) {
  if (is_observing()) throw UsageError("an observer cannot put an engine to work");
  return handle_at(handle, "engine").engine;
}

flashover_engine::flashover_engine(Engine made)
    : engine(std::move(made)),
      names(engine.names()),
      info{.struct_size = sizeof info,
           .backend = store.text(engine.backend()),
           .threads = engine.threads(),
           .site_count = engine.names().size(),
           .notes = store.texts(engine.notes())} {}

flashover_status flashover_question_init(flashover_question* question, size_t struct_size) {
  return initialise(question, struct_size, default_question());
}

flashover_status flashover_engine_options_init(flashover_engine_options* options,
                                               size_t struct_size) {
  return initialise(options, struct_size, {});
}

flashover_status flashover_engine_create(const flashover_network* network,
                                         const flashover_question* question,
                                         const flashover_engine_options* options,
                                         flashover_engine** engine) {
  return deliver(engine, [&] {
    return new flashover_engine(
        Engine(handle_at(network, "network").network, question_of(question), options_of(options)));
  });
}

void flashover_engine_free(flashover_engine* engine) { delete engine; }

flashover_status flashover_engine_describe(const flashover_engine* engine,
                                           const flashover_engine_info** info) {
  return deliver(info, [&] { return &handle_at(engine, "engine").info; });
}

flashover_status flashover_site_name(const flashover_engine* engine, uint32_t site,
                                     const char** name) {
  return deliver(name, [&] { return handle_at(engine, "engine").names.name(site); });
}

flashover_status flashover_site_id(const flashover_engine* engine, const char* name,
                                   uint32_t* site) {
  return guarded([&] { handle_at(engine, "engine").names.look_up(name, site); });
}

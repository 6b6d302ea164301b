// The example backend, with what it is told and what it answers open to change.
#pragma once

#include <functional>
#include <string>
#include <utility>

#include "flashover/flashover.hpp"
#include "plain_backend.hpp"

namespace flashover::test {

using Values = std::vector<std::uint64_t>;

// Registers a backend for as long as it lives.
class Registration {
 public:
  explicit Registration(const BackendDefinition& definition) : name_(definition.name) {
    register_backend(definition);
  }
  ~Registration() { unregister_backend(name_); }

 private:
  std::string name_;
};

// A copy of a process, in members that a test may falsify.
struct Told final : Process {
  explicit Told(const Process& process)
      : real(process),
        steps(process.deadline()),
        layers(process.horizon()),
        units(process.values().begin(), process.values().end()),
        widths(process.forward().widths, process.forward().widths + process.arc_count()),
        tables(process.reverse()),
        tails(tables.tails, tables.tails + process.tail_count()) {
    tables.tails = tails.data();
  }

  Model model() const override { return real.model(); }
  std::uint32_t deadline() const override { return steps; }
  std::uint32_t horizon() const override { return layers; }
  NodeId node_count() const override { return real.node_count(); }
  ArcId arc_count() const override { return real.arc_count(); }
  NodeId site_count() const override { return real.site_count(); }
  std::span<const std::uint64_t> values() const override { return units; }
  rules::ForwardView forward() const override {
    rules::ForwardView view = real.forward();
    view.widths = widths.data();
    return view;
  }
  rules::ReverseView reverse() const override { return tables; }
  std::size_t tail_count() const override { return tails.size(); }
  int threads() const override { return real.threads(); }
  std::optional<int> device() const override { return real.device(); }
  CustomBackend& cpu() const override { return real.cpu(); }

  const Process& real;
  std::uint32_t steps;
  std::uint32_t layers;
  Values units;
  std::vector<Probability> widths;
  rules::ReverseView tables;
  std::vector<Probability> tails;
};

// An operation without a function is declined.
struct Tampering {
  std::function<Values(CustomBackend&, CascadeBatch, Progress&)> cascades = {};
  std::function<ReverseSets(CustomBackend&, ReverseBatch, Progress&)> reverse_sets = {};
  std::function<void(Told&)> falsify = [](Told& /*told*/) {};
  bool wraps_cpu = false;  // In place of the example.
};

inline constexpr auto kCascades = &CustomBackend::cascades;
inline constexpr auto kReverseSets = &CustomBackend::reverse_sets;

class Tampered final : public CustomBackend {
 public:
  Tampered(const Process& process, const Tampering& how) : how_(how), told_(process) {
    how.falsify(told_);
    plain_ = make_plain_backend(told_);
  }

  bool supports(Operation operation) const override {
    return operation == Operation::kCascades ? bool{how_.cascades} : bool{how_.reverse_sets};
  }
  Values cascades(const CascadeBatch& batch, Progress& progress) override {
    return how_.cascades(inner(), batch, progress);
  }
  ReverseSets reverse_sets(const ReverseBatch& batch, Progress& progress) override {
    return how_.reverse_sets(inner(), batch, progress);
  }

 private:
  CustomBackend& inner() { return how_.wraps_cpu ? told_.cpu() : *plain_; }

  const Tampering& how_;
  Told told_;
  std::unique_ptr<CustomBackend> plain_;
};

// The backend "mine".
inline Registration install(Tampering tampering) {
  return Registration({"mine", [how = std::move(tampering)](const Process& process) {
                         return std::make_unique<Tampered>(process, how);
                       }});
}

// Operations that change the answer of the backend underneath.
inline Tampering changing_values(const std::function<void(Values&)>& change) {
  return {.cascades = [=](CustomBackend& inner, const CascadeBatch& batch, Progress& progress) {
    Values values = inner.cascades(batch, progress);
    change(values);
    return values;
  }};
}

inline Tampering changing_sets(const std::function<void(ReverseSets&)>& change) {
  return {.reverse_sets = [=](CustomBackend& inner, const ReverseBatch& batch, Progress& progress) {
    ReverseSets sets = inner.reverse_sets(batch, progress);
    change(sets);
    return sets;
  }};
}

}  // namespace flashover::test

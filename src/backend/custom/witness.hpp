// A guest each of whose answers is set against that of one CPU thread.
#pragma once

#include <span>

#include "backend/custom/guest.hpp"

namespace flashover::custom {

class Witness final : public Guest {
 public:
  // It adds what it has checked to `counts`, which is by Operation.
  Witness(Definition definition, Diffusion& diffusion, const BackendOptions& options,
          std::span<ConformanceReport::Operation> counts);

  // Each throws an Error that names the first sample to differ.
  std::vector<std::uint64_t> cascades(const CascadeBatch& batch, Progress& progress) override;
  ReverseSets reverse_sets(const ReverseBatch& batch, Progress& progress) override;

 private:
  void count(Operation operation, std::uint64_t samples, std::uint64_t made_by_cpu_before);
  bool is_right(const ReverseBatch& batch, const ReverseSets& sets, Progress& progress);
  std::string find_wrong_set(ReverseBatch batch, ReverseSets sets, Progress& progress);

  CpuOperations reference_;
  std::span<ConformanceReport::Operation> counts_;
};

}  // namespace flashover::custom

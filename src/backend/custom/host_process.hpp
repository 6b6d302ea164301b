// What a custom backend is given: a Diffusion and the CPU backend, in the terms of its contract.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>

#include "backend/backend.hpp"
#include "flashover/custom_backend.hpp"

namespace flashover::custom {

using Operation = CustomBackend::Operation;

// Calls from several threads take turns.
class CpuOperations final : public CustomBackend {
 public:
  CpuOperations(Diffusion& diffusion, int threads);

  bool supports(Operation /*operation*/) const override { return true; }
  std::vector<std::uint64_t> cascades(const CascadeBatch& batch, Progress& progress) override;
  ReverseSets reverse_sets(const ReverseBatch& batch, Progress& progress) override;

  Backend& backend() { return *backend_; }
  std::mutex& mutex() { return mutex_; }  // It guards the diffusion too.
  std::uint64_t samples_made() const { return samples_made_; }

 private:
  void check_sites(std::span<const NodeId> sites) const;

  std::unique_ptr<Backend> backend_;
  std::mutex mutex_;
  std::atomic<std::uint64_t> samples_made_ = 0;
};

class HostProcess final : public Process {
 public:
  HostProcess(Diffusion& diffusion, int threads, std::optional<int> device)
      : diffusion_(diffusion), threads_(threads), device_(device), cpu_(diffusion, threads) {}

  Model model() const override { return diffusion_.question().model; }
  std::uint32_t deadline() const override { return diffusion_.question().deadline; }
  std::uint32_t horizon() const override { return diffusion_.question().horizon; }
  NodeId node_count() const override { return diffusion_.graph().node_count(); }
  ArcId arc_count() const override { return diffusion_.graph().arc_count(); }
  NodeId site_count() const override { return diffusion_.sites().size(); }
  std::span<const std::uint64_t> values() const override { return diffusion_.values().units(); }
  ForwardView forward() const override;
  ReverseView reverse() const override;
  std::size_t tail_count() const override;
  int threads() const override { return threads_; }
  std::optional<int> device() const override { return device_; }
  CpuOperations& cpu() const override { return cpu_; }

  // If so, they must not be released.
  bool has_lent_reverse_tables() const { return lent_ != nullptr; }

 private:
  const ReverseTables& lend_reverse_tables() const;

  Diffusion& diffusion_;
  int threads_;
  std::optional<int> device_;
  mutable CpuOperations cpu_;
  mutable std::atomic<const ReverseTables*> lent_ = nullptr;
  mutable std::optional<ForwardView> forward_;
  mutable std::mutex forward_mutex_;
};

}  // namespace flashover::custom

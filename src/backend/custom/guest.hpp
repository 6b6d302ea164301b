// A custom backend at work on one diffusion. Nothing that it answers gets past here unless the
// library can use it safely.
#pragma once

#include <memory>
#include <string>

#include "backend/custom/definitions.hpp"
#include "backend/custom/host_process.hpp"
#include "backend/registry.hpp"

namespace flashover::custom {

const char* name_of(Operation operation);

class Guest : public CustomBackend {
 public:
  // Tells `options.note` what is left to the CPU.
  Guest(Definition definition, Diffusion& diffusion, const BackendOptions& options);

  const std::string& name() const { return definition_->name; }
  const HostProcess& process() const { return process_; }

  bool supports(Operation operation) const override {
    return operation == Operation::kCascades ? supports_cascades_ : supports_reverse_sets_;
  }

  // Each throws Error for an answer of the wrong shape, or out of range.
  std::vector<std::uint64_t> cascades(const CascadeBatch& batch, Progress& progress) override;
  ReverseSets reverse_sets(const ReverseBatch& batch, Progress& progress) override;

 private:
  [[noreturn]] void refuse(const std::string& answer) const;
  void check_members(const ReverseSets& sets, std::span<const NodeId> sentinels);

  Definition definition_;  // The backend may refer to what its functions hold.
  HostProcess process_;
  std::unique_ptr<CustomBackend> backend_;  // Null under a model that the contract leaves out.
  bool supports_cascades_ = false;
  bool supports_reverse_sets_ = false;
  std::uint64_t total_value_;
  Buffer<std::uint8_t> marks_;  // By site.
};

}  // namespace flashover::custom

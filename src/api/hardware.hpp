// From EngineOptions to the threads, devices and ranks that an engine works with.
#pragma once

#include "backend/registry.hpp"
#include "flashover/options.hpp"
#include "mpi/job.hpp"

namespace flashover {

struct ClusterState : mpi::Job {
  static ClusterState& of(const Cluster& cluster) { return *cluster.state_; }
};

int threads_of(const EngineOptions& options);

// On this process's devices, whatever other ranks there are.
std::unique_ptr<Backend> make_local_backend(const EngineOptions& options, Diffusion& diffusion,
                                            std::vector<std::string>& notes);

// On those of every rank.
std::unique_ptr<Backend> make_engine_backend(const EngineOptions& options, Diffusion& diffusion,
                                             std::vector<std::string>& notes);

}  // namespace flashover

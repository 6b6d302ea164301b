#include "flashover/cluster.hpp"

#include "api/hardware.hpp"
#include "api/network_data.hpp"

namespace flashover {

Cluster::Cluster() : state_(std::make_shared<ClusterState>()) {}
Cluster::~Cluster() { state_->leave(); }

int Cluster::rank() const { return state_->roster().rank; }
int Cluster::size() const { return state_->roster().size; }
int Cluster::threads() const { return state_->roster().threads; }
ClusterUsage Cluster::usage() const { return state_->usage(); }

void Cluster::serve(const std::function<Network(Progress&)>& load, const EngineOptions& options) {
  state_->serve([&](Progress& progress) {
    EngineOptions own = options;
    own.cluster = this;
    check_options(own);
    const int threads = threads_of(own);
    const auto graph = [network = load(progress), threads](Model model) {
      return NetworkData::of(network).graph_for(model, threads);
    };
    return mpi::Means{graph, threads, std::bind_front(make_local_backend, own)};
  });
}

}  // namespace flashover

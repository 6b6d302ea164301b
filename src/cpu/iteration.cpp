#include "cpu/iteration.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "cpu/window_sweep.hpp"
#include "support/parallel.hpp"

namespace flashover::cpu {
namespace {

// Arcs and nodes, times vectors. With fewer, waking a thread takes longer than its work.
constexpr std::uint64_t kLeastWorkPerThread = 32'768;

class CpuIteration final : public Iteration {
 public:
  CpuIteration(const Diffusion& diffusion, int threads)
      : diffusion_(diffusion), workers_(threads) {}

  void set_terms(std::span<const Term> terms) override {
    terms_.resize(terms.size());
    std::ranges::copy(terms, terms_.begin());
  }

  void start(const Setup& setup) override {
    std::optional<SlicedRows>& rows = rows_by_direction_[static_cast<int>(setup.direction)];
    if (!rows) rows.emplace(diffusion_, setup.direction, kSliceHeight);
    rows_ = &*rows;
    rule_ = setup.rule;
    width_ = setup.width;
    inputs_.assign(setup.inputs.begin(), setup.inputs.end());
    for (Buffer<double>* const cells : {&current_, &other_}) {
      cells->resize(std::size_t{diffusion_.graph().node_count()} * width_);
      std::fill(std::ranges::copy(setup.guess, cells->begin()).out, cells->end(), 0.0);
    }
  }

  double sweep(double momentum) override {
    const Sweep job = {*rows_,  rule_,    width_,          terms_.data(),
                       inputs_, momentum, current_.data(), other_.data()};
    const std::uint64_t work = diffusion_.graph().arc_count() * width_ + current_.size();
    const auto threads = static_cast<int>(std::min(work / kLeastWorkPerThread, workers_.size()));
    parallel_blocks(threads, rows_->windows().size() - 1, 1,
                    [&](int worker, std::uint64_t window, std::uint64_t /*next*/) {
                      sweep_window(job, window, workers_[worker]);
                    });
    current_.swap(other_);
    double distance = 0;
    for (SweepWorker& worker : workers_) {
      distance = std::max(distance, std::exchange(worker.distance, 0));
    }
    return distance;
  }

  std::vector<double> read_all() override { return {current_.begin(), current_.end()}; }

  std::vector<double> read(std::span<const NodeId> nodes) override {
    std::vector<double> cells(nodes.size() * width_);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      std::copy_n(&current_[std::size_t{nodes[i]} * width_], width_, &cells[i * width_]);
    }
    return cells;
  }

 private:
  const Diffusion& diffusion_;
  std::vector<SweepWorker> workers_;
  std::array<std::optional<SlicedRows>, 2> rows_by_direction_;
  const SlicedRows* rows_ = nullptr;
  Rule rule_ = Rule::kSum;
  unsigned width_ = 1;
  Buffer<Term> terms_;
  std::vector<Input> inputs_;
  Buffer<double> current_;
  Buffer<double> other_;
};

}  // namespace

std::unique_ptr<Iteration> make_iteration(Diffusion& diffusion, int threads) {
  return std::make_unique<CpuIteration>(diffusion, threads);
}

}  // namespace flashover::cpu

// A sweep is two kernels: a thread for each piece of a row and vector, and then one for each cell.
// The vectors stay on the device, and a sweep returns 8 bytes.
#include "cuda/iteration.hpp"

#include <array>
#include <cmath>
#include <cstring>
#include <optional>

#include "backend/sliced_rows.hpp"
#include "cuda/launch.cuh"
#include "support/unfused_product.hpp"

namespace flashover::gpu {
namespace {

constexpr const char* kPurpose = "the iteration";
constexpr unsigned kSliceHeight = 32;  // A warp reads a slice's arcs in whole cache lines.

struct Sweep {
  Iteration::Rule rule;
  std::uint64_t sum_count;
  std::uint64_t cell_count;
  std::uint64_t input_count;
  const ArcId* slice_starts;
  const NodeId* neighbours;
  const std::int32_t* weights;
  const SlicedRows::Pieces* pieces;
  const Iteration::Term* terms;
  const Iteration::Input* inputs;
  const double* current;
  double* other;  // The values before `current`, which the sweep replaces by those after.
  double* piece_sums;
};

__device__ double join(Iteration::Rule rule, double a, double b) {
  return a + (rule == Iteration::Rule::kUnion ? unfused_product(b, 1 - a) : b);
}

__device__ double with_input(const Sweep& sweep, std::uint64_t cell, double target) {
  for (std::uint64_t low = 0, high = sweep.input_count; low < high;) {
    const std::uint64_t middle = (low + high) / 2;
    const Iteration::Input& input = sweep.inputs[middle];
    if (input.cell == cell) return input.is_pinned ? input.amount : target + input.amount;
    if (input.cell < cell) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return target;
}

// The whole warp calls this. Doubles that are not negative are ordered as their bits are.
__device__ void raise_to(Counter* greatest, double distance) {
  Counter bits = 0;
  memcpy(&bits, &distance, sizeof bits);
  const unsigned lane = threadIdx.x % kSliceHeight;
  for (unsigned step = 1; step < kSliceHeight; step *= 2) {
    const Counter theirs = __shfl_sync(~0U, bits, lane ^ step);
    if (theirs > bits) bits = theirs;
  }
  for (Counter seen = 0; lane == 0 && seen < bits;) {
    const Counter found = atomicCAS(greatest, seen, bits);
    seen = found == seen ? bits : found;
  }
}

template <unsigned kWidth>
__global__ void __launch_bounds__(kBlockThreads) sum_pieces_kernel(Sweep sweep) {
  for (std::uint64_t i = grid_thread(); i < sweep.sum_count; i += grid_threads()) {
    const std::uint64_t piece = i / kWidth;
    const ArcId* const slice = sweep.slice_starts + piece / kSliceHeight;
    const double* const cells = sweep.current + i % kWidth;
    double sum = 0;
    for (ArcId slot = slice[0] + piece % kSliceHeight; slot < slice[1]; slot += kSliceHeight) {
      const double weight = unfused_product(sweep.weights[slot], SlicedRows::kWeightUnit);
      const double value = cells[std::uint64_t{sweep.neighbours[slot]} * kWidth];
      sum = join(sweep.rule, sum, unfused_product(weight, value));
    }
    sweep.piece_sums[i] = sum;
  }
}

template <unsigned kWidth>
__global__ void __launch_bounds__(kBlockThreads)
    move_cells_kernel(Sweep sweep, double momentum, Counter* greatest_distance) {
  double distance = 0;
  for (std::uint64_t cell = grid_thread(); cell < sweep.cell_count; cell += grid_threads()) {
    const SlicedRows::Pieces own = sweep.pieces[cell / kWidth];
    const Iteration::Term term = sweep.terms[cell / kWidth];
    const double* const sums = sweep.piece_sums + cell % kWidth;
    double inflow = sums[std::uint64_t{own.tail} * kWidth];
    for (std::uint64_t i = 0; i < own.whole_count; ++i) {
      inflow = join(sweep.rule, inflow, sums[(own.first_whole + i) * kWidth]);
    }
    const double target = with_input(sweep, cell, term.base + unfused_product(term.gate, inflow));
    distance = fmax(distance, fabs(target - sweep.current[cell]));
    sweep.other[cell] = target + unfused_product(momentum, target - sweep.other[cell]);
  }
  raise_to(greatest_distance, distance);
}

__global__ void __launch_bounds__(kBlockThreads)
    read_cells_kernel(const double* cells, unsigned width, const NodeId* nodes, std::uint64_t count,
                      double* chosen) {
  for (std::uint64_t i = grid_thread(); i < count; i += grid_threads()) {
    chosen[i] = cells[std::uint64_t{nodes[i / width]} * width + i % width];
  }
}

struct ResidentRows {
  ResidentRows(Device& device, const SlicedRows& rows)
      : piece_count(rows.piece_count()),
        slice_starts(device, rows.slice_starts(), kPurpose),
        neighbours(device, rows.neighbours(), kPurpose),
        weights(device, rows.weights(), kPurpose),
        pieces(device, rows.pieces(), kPurpose) {}

  std::uint64_t piece_count;
  DeviceArray<ArcId> slice_starts;
  DeviceArray<NodeId> neighbours;
  DeviceArray<std::int32_t> weights;
  DeviceArray<SlicedRows::Pieces> pieces;
};

template <class T>
void fit(DeviceArray<T>& array, std::size_t size) {
  if (array.size() != size) array.resize(size, 0);
}

class GpuIteration final : public Iteration {
 public:
  GpuIteration(const Diffusion& diffusion, Device& device)
      : diffusion_(diffusion), device_(device) {}

  void set_terms(std::span<const Term> terms) override { terms_.upload(terms); }

  void start(const Setup& setup) override {
    std::optional<ResidentRows>& rows = rows_by_direction_[static_cast<int>(setup.direction)];
    if (!rows) rows.emplace(device_, SlicedRows(diffusion_, setup.direction, kSliceHeight));
    rows_ = &*rows;
    rule_ = setup.rule;
    width_ = setup.width;
    fit(piece_sums_, rows->piece_count * width_);
    fit(inputs_, setup.inputs.size());
    inputs_.upload(setup.inputs);
    for (DeviceArray<double>* const cells : {current_, other_}) {
      fit(*cells, terms_.size() * width_);
      if (setup.guess.empty()) cells->zero();
      cells->upload(setup.guess);
    }
  }

  double sweep(double momentum) override {
    const Sweep job = {.rule = rule_,
                       .sum_count = piece_sums_.size(),
                       .cell_count = current_->size(),
                       .input_count = inputs_.size(),
                       .slice_starts = rows_->slice_starts.data(),
                       .neighbours = rows_->neighbours.data(),
                       .weights = rows_->weights.data(),
                       .pieces = rows_->pieces.data(),
                       .terms = terms_.data(),
                       .inputs = inputs_.data(),
                       .current = current_->data(),
                       .other = other_->data(),
                       .piece_sums = piece_sums_.data()};
    distance_.zero();
    launch(device_, "the piece kernel",
           width_ == 1 ? sum_pieces_kernel<1> : sum_pieces_kernel<kBatch>, job.sum_count, job);
    launch(device_, "the cell kernel",
           width_ == 1 ? move_cells_kernel<1> : move_cells_kernel<kBatch>, job.cell_count, job,
           momentum, distance_.data());
    std::swap(current_, other_);
    double distance = 0;
    device_.download(&distance, distance_.data(), sizeof distance);
    return distance;
  }

  std::vector<double> read_all() override { return current_->download(); }

  std::vector<double> read(std::span<const NodeId> nodes) override {
    const DeviceArray<NodeId> listed(device_, nodes, kPurpose);
    const DeviceArray<double> chosen(device_, nodes.size() * width_, kPurpose);
    launch(device_, "the reading kernel", read_cells_kernel, chosen.size(), current_->data(),
           width_, listed.data(), chosen.size(), chosen.data());
    return chosen.download();
  }

 private:
  const Diffusion& diffusion_;
  Device& device_;
  std::array<std::optional<ResidentRows>, 2> rows_by_direction_;
  const ResidentRows* rows_ = nullptr;
  Rule rule_ = Rule::kSum;
  unsigned width_ = 1;
  DeviceArray<Term> terms_{device_, diffusion_.graph().node_count(), kPurpose};
  DeviceArray<Input> inputs_{device_, 0, kPurpose};
  DeviceArray<double> piece_sums_{device_, 0, kPurpose};
  DeviceArray<double> even_cells_{device_, 0, kPurpose};
  DeviceArray<double> odd_cells_{device_, 0, kPurpose};
  DeviceArray<double>* current_ = &even_cells_;
  DeviceArray<double>* other_ = &odd_cells_;
  DeviceArray<Counter> distance_{device_, 1, kPurpose};
};

}  // namespace

std::unique_ptr<Iteration> make_iteration(Diffusion& diffusion, ResidentGraph& /*graph*/,
                                          Device& device) {
  return std::make_unique<GpuIteration>(diffusion, device);
}

}  // namespace flashover::gpu

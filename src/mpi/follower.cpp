#include "mpi/follower.hpp"

#include <fmt/core.h>

#include <utility>

namespace flashover::mpi {

void Follower::prepare(const std::function<Means(Progress&)>& load, Progress& progress) {
  try {
    means_ = load(progress);
  } catch (...) {
    failure_ = std::current_exception();
  }
}

// The size comes first, since a question about another graph would fail for a misleading reason.
split::Reply Follower::open(Progress& /*progress*/, Handle backend, Question question,
                            Fingerprint expected) {
  if (failure_) std::rethrow_exception(failure_);
  Graph graph = means_.graph(question.model);
  expected.require_same_size(graph);
  Share& share = shares_[backend];
  share.diffusion =
      std::make_unique<Diffusion>(std::move(graph), std::move(question), means_.threads);
  expected.require_same(share.diffusion->graph());

  std::vector<std::string> notes;
  share.part = std::make_unique<split::Part>(means_.make_backend(*share.diffusion, notes),
                                             roster_.rank, roster_.size);
  for (std::string& note : notes) note = fmt::format("rank {}: {}", roster_.rank, note);
  return Reply::of_piece(notes);
}

split::Reply Follower::pass_on(Progress& progress, Handle backend, const split::Message& order) {
  return shares_.at(backend).part->carry_out(order, progress);
}

split::Reply Follower::close(Progress& /*progress*/, Handle backend) {
  shares_.erase(backend);
  return {};
}

split::Reply Follower::count_samples(Progress& /*progress*/) {
  return Reply::of_piece(crew_.samples());
}

}  // namespace flashover::mpi

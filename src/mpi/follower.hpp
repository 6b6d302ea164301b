// What every rank but 0 holds: a part of each of rank 0's backends.
#pragma once

#include <exception>
#include <functional>
#include <map>
#include <string>

#include "mpi/fingerprint.hpp"
#include "mpi/roster.hpp"
#include "split/crew.hpp"
#include "split/part.hpp"

namespace flashover::split {

// A new member stops this from compiling. A rule is code, and cannot be sent.
template <>
struct Fields<Question> {
  static auto of(auto& question) {
    auto& [model, deadline, horizon, values, costs, candidates, active, blocked, listening,
           exponent, fixed_threshold, probability, decay, rule] = question;
    return std::tie(model, deadline, horizon, values, costs, candidates, active, blocked, listening,
                    exponent, fixed_threshold, probability, decay);
  }
};

}  // namespace flashover::split

namespace flashover::mpi {

// What a rank has to work with.
struct Means {
  using Maker =
      std::function<std::unique_ptr<Backend>(Diffusion&, std::vector<std::string>& notes)>;

  std::function<Graph(Model)> graph;
  int threads = 1;
  Maker make_backend;
};

class Follower {
 public:
  using Handle = split::Handle;
  using Reply = split::Reply;

  Follower(const Roster& roster, const split::Crew& crew) : roster_(roster), crew_(crew) {}

  // If `load` throws, so does every open().
  void prepare(const std::function<Means(Progress&)>& load, Progress& progress);

  // The orders. open() gives the notes of its set-up, and count_samples() a number, as a piece.
  Reply open(Progress& progress, Handle backend, Question question, Fingerprint expected);
  Reply pass_on(Progress& progress, Handle backend, const split::Message& order);
  Reply close(Progress& progress, Handle backend);
  Reply count_samples(Progress& progress);

 private:
  struct Share {
    std::unique_ptr<Diffusion> diffusion;
    std::unique_ptr<split::Part> part;
  };

  const Roster& roster_;
  const split::Crew& crew_;
  Means means_;
  std::exception_ptr failure_;
  std::map<Handle, Share> shares_;
};

using FollowerOrders =
    split::Orders<&Follower::open, &Follower::pass_on, &Follower::close, &Follower::count_samples>;

}  // namespace flashover::mpi

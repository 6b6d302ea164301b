// A backend that divides every range of samples among parts, each of which is any backend, and adds
// up their integer tallies. Iteration does not sample, and stays with the first part.
#pragma once

#include <functional>
#include <span>

#include "split/team.hpp"

namespace flashover::split {

using BackendMaker = std::function<std::unique_ptr<Backend>(Diffusion&)>;

std::unique_ptr<Backend> make_split_backend(Diffusion& diffusion, std::unique_ptr<Team> team);

// With a part for each maker. All but the first have a thread of their own, which makes, uses and
// destroys their backend.
std::unique_ptr<Backend> make_threaded_backend(Diffusion& diffusion,
                                               std::span<const BackendMaker> makers);

}  // namespace flashover::split

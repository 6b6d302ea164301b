#include "cpu/random_walks.hpp"

namespace flashover::cpu {

std::unique_ptr<RandomWalks> make_random_walks(Diffusion&, int) { throw Error("UNWRITTEN"); }

}  // namespace flashover::cpu

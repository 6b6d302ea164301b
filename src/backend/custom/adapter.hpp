// Makes a whole Backend of a custom one. The CPU backend does whatever that does not.
#pragma once

#include <memory>

#include "backend/custom/guest.hpp"

namespace flashover::custom {

std::unique_ptr<Backend> make_adapter(std::unique_ptr<Guest> guest);

}  // namespace flashover::custom

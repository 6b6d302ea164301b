// The C++ API: a Network is a graph, and an Engine answers a Question about one.
//
// The library never prints and never exits. It reports failure by the exceptions of error.hpp, and
// by std::bad_alloc. Options have the names and the meanings of those of the command line.
#pragma once

#include "flashover/cluster.hpp"
#include "flashover/custom_backend.hpp"
#include "flashover/custom_rule.hpp"
#include "flashover/devices.hpp"
#include "flashover/engine.hpp"
#include "flashover/error.hpp"
#include "flashover/memory.hpp"
#include "flashover/methods.hpp"
#include "flashover/network.hpp"
#include "flashover/node_files.hpp"
#include "flashover/version.hpp"

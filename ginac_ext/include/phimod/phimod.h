// All of phimod. Including it is enough to keep the library, and its registered functions, in a program.
#pragma once

#include <phimod/automaton.h>
#include <phimod/cases.h>
#include <phimod/certificate.h>
#include <phimod/digits.h>
#include <phimod/errors.h>
#include <phimod/guess.h>
#include <phimod/list.h>
#include <phimod/memory.h>
#include <phimod/mod.h>
#include <phimod/opaque.h>
#include <phimod/options.h>
#include <phimod/output.h>
#include <phimod/phi.h>
#include <phimod/plot.h>
#include <phimod/prove.h>
#include <phimod/psi.h>
#include <phimod/recurrences.h>
#include <phimod/sequence.h>
#include <phimod/solve.h>
#include <phimod/survey.h>
#include <phimod/table.h>
#include <phimod/terms.h>
#include <phimod/valuations.h>
#include <phimod/version.h>

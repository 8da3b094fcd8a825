// The JSON formats of the command. Numbers that can outgrow a double are strings.
#pragma once

#include <phimod/phimod.h>

namespace phimod::plugin {

void write_json(std::ostream& out, const Mod& series, Basis basis);
void write_json(std::ostream& out, const Table& table);
void write_json(std::ostream& out, const Automaton& automaton);
void write_json(std::ostream& out, const std::vector<CatalogueEntry>& entries);
void write_json(std::ostream& out, const Recurrences& recurrences);
void write_json(std::ostream& out, const ResidueReport& report);
void write_json(std::ostream& out, const ValuationFormula& formula);
void write_json(std::ostream& out, const Verdict& verdict);
void write_json(std::ostream& out, const Evidence& evidence);

} // namespace phimod::plugin

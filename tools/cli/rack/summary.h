/* What is said of the modules' records at the end. */
#ifndef RACK_SUMMARY_H
#define RACK_SUMMARY_H

#include "tools/cli/rack/shipment.h"

size_t summary_count_failures(const json_t *records);
void summary_say_table(const Shipment *shipment, const json_t *records);
void summary_say_json(const Shipment *shipment, json_t *records);
/* Fails if any module did. */
bool summary_check(const json_t *records, cfa_error *error);

#endif

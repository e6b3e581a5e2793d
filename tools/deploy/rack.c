#include "tools/deploy/rack.h"

#include "tools/base/parallel.h"
#include "tools/deploy/job.h"

#include <stdlib.h>

bool rack_prepare(Rack *rack, const DeployPlan *plan, const Buffer *ports, cfa_error *error)
{
    rack->plan = plan;
    for (const char *port = NULL; (port = buffer_next_string(ports, port)) != NULL;)
        string_list_add(&rack->ports, port);
    rack->results = calloc(string_list_count(&rack->ports) + 1, sizeof *rack->results);
    if (!rack->results || rack->ports.items.failed)
        return fail_memory(error);
    rack->count = string_list_count(&rack->ports);
    if (rack->count > 1)
        deploy_plan_warn_of_shared_overlay(plan);
    return true;
}

static void run_job(void *context, size_t number)
{
    const Rack *rack = context;
    const DeployJob job = {
        .plan = rack->plan, .port = string_list_at(&rack->ports, number), .number = number};
    deploy_job_run(&job, &rack->results[number]);
}

void rack_run(Rack *rack)
{
    parallel_for(rack->count, rack->count, run_job, rack);
}

void rack_free(Rack *rack)
{
    for (size_t i = 0; i < rack->count; i++)
        deploy_result_free(&rack->results[i]);
    free(rack->results);
    buffer_free(&rack->ports.items);
}

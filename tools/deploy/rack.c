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
    if (!rack->results || rack->ports.failed)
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

static void warn_of_shared_serials(const Rack *rack)
{
    const DeployResult *results = rack->results;
    for (size_t i = 0; i < rack->count; i++)
        for (size_t j = i + 1; j < rack->count; j++)
            if (results[i].ok && results[j].ok)
                deploy_plan_warn_of_shared_serial(rack->plan, &results[i].module,
                                                  &results[j].module);
}

void rack_run(Rack *rack)
{
    parallel_for(rack->count, rack->count, run_job, rack);
    warn_of_shared_serials(rack);
}

void rack_free(Rack *rack)
{
    for (size_t i = 0; i < rack->count; i++)
        deploy_result_free(&rack->results[i]);
    free(rack->results);
    array_free(&rack->ports);
}

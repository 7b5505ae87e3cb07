#pragma once

#include "core/formats/json.hpp"
#include "core/formats/plain_text.hpp"
#include "core/model/job_shop.hpp"

// Each function gives the job shops of its form, whole or faulty, and none if the file is something else.
namespace proofwalk {

using JobShops = std::vector<plain::Instance<JobShop>>;

/// Numbers alone: the standard form, OR-Library collections and Taillard's two matrices.
JobShops findNumericJobShops(std::string_view text, const std::string& file);
/// A row for each operation, under headings such as job, machine and duration.
JobShops findJobTables(std::string_view text, const std::string& file);
/// The same as a list of JSON objects.
JobShops findJobTables(const Json& json, const std::string& file);

/// Throws `InputError`.
Value readDuration(std::string_view text, const std::string& file, int line);

} // namespace proofwalk

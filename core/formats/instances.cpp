#include "core/formats/instances.hpp"

#include "core/base/phrases.hpp"
#include "core/formats/format.hpp"
#include "core/formats/size_limits.hpp"
#include "core/formats/sudoku/reader.hpp"
#include "core/model/validate.hpp"

#include <algorithm>
#include <utility>

namespace proofwalk {
namespace {

using Kind = InputError::Kind;

/// Also names the model.
template <class Puzzle>
Puzzle readChosen(const std::vector<plain::Instance<Puzzle>>& found, const std::string& noun,
                  const std::string& title, const std::string& file, const ReadOptions& options,
                  Input& input) {
    Phrases& names = input.instances.names;
    names.reserve(found.size());
    for (const plain::Instance<Puzzle>& instance : found)
        names.push_back(instance.name.empty() ? title + ' ' + std::to_string(names.size() + 1)
                                              : instance.name);
    const std::size_t taken = input.instances.taken = instancePosition(options.instance, names, noun, file);
    input.model.name = std::filesystem::path(file).stem().string();
    if (names.size() > 1)
        input.model.name += ": " + names[taken];
    return found[taken].read(input.warnings);
}

/// Hands `find` the JSON of the file if it has any, and else its text.
template <class Find, class Read>
FileReader recogniseInstances(FileContent& content, Find find, Read read) {
    // The tasks of a model that lacks its "format" must not be taken for a job table.
    if (content.isOwnJson())
        return {};
    const std::string& file = content.file.name;
    requireModestText(content.text(), file, content.json() != nullptr);
    auto found = content.json() != nullptr ? find(*content.json(), file) : find(content.text(), file);
    if (found.empty())
        return {};
    return [found = std::move(found), &file, read](Reading& reading) {
        read(found, file, reading.options, reading.input);
    };
}

} // namespace

FileReader recogniseJobShops(FileContent& content) {
    const auto find = [&](const auto& source, const std::string& file) {
        JobShops tables = findJobTables(source, file);
        return tables.empty() && content.json() == nullptr ? findNumericJobShops(content.text(), file)
                                                           : std::move(tables);
    };
    return recogniseInstances(content, find, readJobShop);
}

FileReader recogniseSudokus(FileContent& content) {
    const auto find = [](const auto& source, const std::string& file) { return findSudokus(source, file); };
    return recogniseInstances(content, find, readSudoku);
}

std::size_t instancePosition(const std::string& wanted, const Phrases& names, const std::string& noun,
                             const std::string& file) {
    const Value number = wanted.empty() ? 1 : plain::wholeNumber(wanted).value_or(0);
    if (number >= 1 && number <= std::ssize(names))
        return number - 1;
    const auto isWanted = [key = plain::lowerCase(wanted)](const std::string& name) {
        return plain::lowerCase(name) == key;
    };
    const auto count = std::ranges::count_if(names, isWanted);
    if (count > 1)
        throw InputError(Kind::Invalid, file, 0,
                         counted(count, noun) + " are called " + inQuotes(wanted) +
                             "; choose one by its number");
    if (count == 0)
        throw InputError(Kind::Invalid, file, 0,
                         "there is no instance " + inQuotes(wanted) + "; the file holds " +
                             counted(names.size(), noun) + ": " + listed(names));
    return std::ranges::find_if(names, isWanted) - names.begin();
}

void readSudoku(const std::vector<plain::Instance<Sudoku>>& found, const std::string& file,
                const ReadOptions& options, Input& input) {
    input.sudoku = readChosen(found, "Sudoku", "Sudoku", file, options, input);
    input.model = sudokuModel(*input.sudoku, input.model.name);
}

void readJobShop(const JobShops& found, const std::string& file, const ReadOptions& options, Input& input) {
    const JobShop& shop =
        input.jobShop.emplace(readChosen(found, "job shop", "Job shop", file, options, input));
    std::size_t operations = 0;
    for (const Job& job : shop.jobs)
        operations += job.operations.size();
    limits::variables.require(operations, file);
    if (options.mayLackDeadline && !options.deadline)
        return;
    if (options.deadline && *options.deadline >= longestOperation(shop)) {
        input.model = jobShopModel(shop, *options.deadline, input.model.name);
        return;
    }
    const std::string lack = options.deadline ? "the deadline " + numberText(*options.deadline) +
                                                    " is shorter than an operation, which takes " +
                                                    numberText(longestOperation(shop))
                                              : "a job shop needs a deadline";
    throw DeadlineNeeded(file,
                         lack + "; no schedule ends before " + numberText(makespanLowerBound(shop)) +
                             ", and one ends at " + numberText(makespanUpperBound(shop)),
                         input);
}

void applyOptions(const std::string& file, const ReadOptions& options, Model& model) {
    if (!options.instance.empty())
        instancePosition(options.instance, {model.name.empty() ? "Model 1" : model.name}, "model", file);
    if (!options.deadline)
        return;
    if (!deadlineOf(model))
        throw InputError(Kind::Invalid, file, 0,
                         "a deadline was given, but this is neither a job shop nor a schedule that has a "
                         "deadline to move");
    std::optional<Model> moved = withDeadline(model, *options.deadline);
    const std::string deadline = "the deadline " + numberText(*options.deadline);
    if (!moved)
        throw InputError(Kind::Invalid, file, 0, deadline + " leaves a task no time at which it could start");
    // Such a domain is saved value by value.
    for (const Variable& variable : moved->variables)
        limits::listedDomain.require(variable.domain.hasHoles() ? variable.domain.size() : 0, file);
    const auto fits = [&](const Expr& expr) { return boundsOf(expr, moved->variables).has_value(); };
    if (!std::ranges::all_of(moved->constraints, fits, &Constraint::expr) ||
        (moved->objective && !fits(moved->objective->expr)))
        throw InputError(Kind::Limit, file, 0, "with " + deadline + ", a term could exceed 62 bits");
    model = std::move(*moved);
}

} // namespace proofwalk

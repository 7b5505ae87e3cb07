#pragma once

#include "widgets/linked_list.hpp"
#include "widgets/scene.hpp"

#include <functional>

namespace proofwalk {

class PartsModel;

/// Lists what a step is made of: its conclusions, its facts and its constraints.
class PartsList : public LinkedList {
    Q_OBJECT

public:
    /// The numbers of the steps that gave these facts. It is asked only for the rows in sight.
    using Sources = std::function<std::vector<int>(const Atoms&)>;

    explicit PartsList(QWidget* parent = nullptr);

    void showStep(std::shared_ptr<const Model> model, const Step& step, Sources sources = {});
    /// What a case of `opened` starts from.
    void showCase(std::shared_ptr<const Model> model, const Step& opened, const Case& branch);
    /// Of very many, only the first.
    void showConstraints(std::shared_ptr<const Model> model, const QString& heading,
                         const std::vector<ConstraintId>& constraints);
    Focus focusOf(int row) const override;
    bool isLit(int row) const override;

private:
    PartsModel* parts_;
};

} // namespace proofwalk

#pragma once

#include "widgets/scene.hpp"

#include <QListView>

namespace proofwalk {

class PartsModel;

/// Lists what a step is made of: its constraints, its facts and its conclusions.
class PartsList : public QListView {
    Q_OBJECT

public:
    explicit PartsList(QWidget* parent = nullptr);

    void showStep(std::shared_ptr<const Model> model, const Step& step);
    /// What a case of `opened` starts from.
    void showCase(std::shared_ptr<const Model> model, const Step& opened, const Case& branch);
    void showConstraints(std::shared_ptr<const Model> model, const QString& heading,
                         const std::vector<ConstraintId>& constraints);

private:
    PartsModel* parts_;
};

} // namespace proofwalk

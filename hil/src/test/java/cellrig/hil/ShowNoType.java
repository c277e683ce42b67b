package cellrig.hil;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ConditionEvents;
import com.tngtech.archunit.lang.SimpleConditionEvent;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds if no hidden type is in what a class shows to other packages: its supertypes, its type parameters, and its
 * public and protected members, inherited ones included. A record shows its components through their accessors.
 */
final class ShowNoType extends ArchCondition<JavaClass> {
    private final DescribedPredicate<JavaClass> hidden;

    ShowNoType(DescribedPredicate<JavaClass> hidden) {
        super("show no types that " + hidden.getDescription());
        this.hidden = hidden;
    }

    @Override
    public void check(JavaClass type, ConditionEvents events) {
        if (!isReachable(type)) {
            return;
        }
        report(type, "the declaration", type.getTypeParameters(), events);
        Stream.concat(type.getClassHierarchy().stream(), type.getAllRawInterfaces().stream())
                .forEach(ancestor -> {
                    String place = "a supertype of " + ancestor.getName();
                    report(type, place, ancestor.getSuperclass().stream().toList(), events);
                    report(type, place, ancestor.getInterfaces(), events);
                });
        for (JavaMember member : type.getAllMembers()) {
            if (isVisible(member)) {
                report(type, member.getFullName(), member.getAllInvolvedRawTypes(), events);
                if (member instanceof JavaCodeUnit code) {
                    report(type, member.getFullName(), code.getExceptionTypes(), events);
                }
            }
        }
    }

    private void report(JavaClass type, String place, Collection<? extends JavaType> shown, ConditionEvents events) {
        shown.stream()
                .flatMap(each -> each.getAllInvolvedRawTypes().stream())
                .filter(hidden)
                .forEach(found -> events.add(SimpleConditionEvent.violated(
                        type, type.getName() + " shows " + found.getName() + " in " + place)));
    }

    private static boolean isReachable(JavaClass type) {
        return isVisible(type)
                && type.getEnclosingClass().map(ShowNoType::isReachable).orElse(true);
    }

    private static boolean isVisible(HasModifiers declaration) {
        Set<JavaModifier> modifiers = declaration.getModifiers();
        return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
    }
}

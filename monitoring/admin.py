from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.models import Group
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _
from knox import admin as _knox_admin  # noqa: F401  Registers what is unregistered below.
from knox.models import AuthToken

from monitoring.models import User
from monitoring.roles import Role
from monitoring.security import lockouts
from sampling.models import Port

# The roles' permissions are fixed in code, and `init` restores them.
admin.site.unregister(Group)
# Users manage their own tokens, and an administrator revokes them from the list of users.
admin.site.unregister(AuthToken)


class RolesField(forms.ModelMultipleChoiceField[Group]):
    def label_from_instance(self, obj: Group) -> str:
        return str(Role(obj.name).label)


class WithPorts(forms.ModelForm[User]):
    ports = forms.ModelMultipleChoiceField(
        Port.objects.all(),
        label=_("Ports"),
        help_text=_("A sampler sees and sends only the records of these ports."),
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.initial["ports"] = list(self.instance.ports.all())


class UserForm(WithPorts, auth_forms.UserChangeForm[User]):
    def clean(self) -> dict[str, Any] | None:
        administrators = User.objects.filter(groups__name=Role.ADMINISTRATOR, is_active=True)
        roles = {group.name for group in self.cleaned_data.get("groups", ())}
        stays = Role.ADMINISTRATOR in roles and self.cleaned_data.get("is_active")
        if not stays and list(administrators) == [self.instance]:
            raise forms.ValidationError(_("This is the only administrator. Give someone else that role first."))
        return super().clean()


class NewUserForm(WithPorts, auth_forms.AdminUserCreationForm[User]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["usable_password"]  # There is no other way to sign in.
        self.fields["password1"].required = self.fields["password2"].required = True


@admin.register(User)
class UserAdmin(auth_admin.UserAdmin[User]):
    form, add_form = UserForm, NewUserForm
    actions = ("lift_blocks", "revoke_tokens")
    list_display = ("username", "first_name", "last_name", "roles", "is_active")
    list_filter = ("is_active",)
    filter_horizontal = ()
    fieldsets = (
        (
            None,
            {"fields": ("username", "password", "first_name", "last_name", "email", "groups", "ports", "is_active")},
        ),
    )
    add_fieldsets = ((None, {"fields": ("username", "password1", "password2", "groups", "ports")}),)

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("groups")

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> forms.Field | None:
        if db_field.name != "groups":
            return super().formfield_for_dbfield(db_field, request, **kwargs)
        roles = Group.objects.filter(name__in=Role.values).order_by("pk")
        return RolesField(roles, label=_("Roles"), widget=forms.CheckboxSelectMultiple, required=False)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        form.instance.ports.set(form.cleaned_data["ports"])

    @admin.action(description=_("Lift their sign-in blocks"), permissions=["change"])
    def lift_blocks(self, request: HttpRequest, users: QuerySet[User]) -> None:
        lockouts.lift([user.username for user in users])
        self.message_user(request, _("They can try to sign in again now."))

    @admin.action(description=_("Revoke their API tokens"), permissions=["change"])
    def revoke_tokens(self, request: HttpRequest, users: QuerySet[User]) -> None:
        count, _by_model = AuthToken.objects.filter(user__in=users).delete()
        self.message_user(request, _("Tokens revoked: %(count)s.") % {"count": count})

    @admin.display(description=_("Roles"))
    def roles(self, user: User) -> str:
        held = {group.name for group in user.groups.all()}
        return ", ".join(str(role.label) for role in Role if role.value in held)

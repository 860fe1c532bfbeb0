import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

from sampling.migrations._tables import CreateTables

TABLES = [
    migrations.CreateModel(
        name="AdoptedLimit",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "year",
                models.PositiveSmallIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="season (year)",
                ),
            ),
            ("species_codes", models.CharField(max_length=400, verbose_name="species covered")),
            (
                "counts_unidentified",
                models.BooleanField(
                    default=True,
                    help_text="They count in full. Untick it if many of them may be of a species that the limit leaves out.",
                    verbose_name="count lobsters declared with no species",
                ),
            ),
            (
                "tonnes",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000000),
                    ],
                    verbose_name="limit (t)",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            (
                "closure_percent",
                models.FloatField(
                    help_text="Write 100 if the season closes only at the limit itself.",
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(100),
                    ],
                    verbose_name="closure threshold (% of the limit)",
                ),
            ),
            ("act_name", models.CharField(max_length=200, verbose_name="legal act")),
            ("act_date", models.DateField(blank=True, null=True, verbose_name="date of the act")),
            (
                "act_url",
                models.URLField(
                    blank=True,
                    max_length=500,
                    validators=[django.core.validators.URLValidator(["http", "https"])],
                    verbose_name="link to the act (optional)",
                ),
            ),
            ("note", models.CharField(blank=True, max_length=500, verbose_name="public note (optional)")),
            (
                "simulated",
                models.BooleanField(
                    default=False,
                    help_text="Only simulated declarations count toward a simulated limit.",
                    verbose_name="simulated",
                ),
            ),
            (
                "revoked",
                models.BooleanField(
                    default=False,
                    help_text="The public will no longer see it. Its history is kept.",
                    verbose_name="revoked, or recorded by mistake",
                ),
            ),
        ],
        options={
            "verbose_name": "adopted limit",
            "verbose_name_plural": "adopted limits",
            "ordering": ("-year", "simulated", "pk"),
            "permissions": (
                ("record_limit", "Can record and edit an adopted limit"),
                ("view_declared_total", "Can see a season's total with nothing held back"),
            ),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Draft",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "year",
                models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="year that the advice is for"),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    max_length=5,
                    verbose_name="weight basis of the limit",
                ),
            ),
            (
                "commentary_pt",
                models.TextField(blank=True, max_length=8000, verbose_name="commentary in Portuguese"),
            ),
            ("commentary_en", models.TextField(blank=True, max_length=8000, verbose_name="commentary in English")),
            (
                "correction_pt",
                models.TextField(blank=True, max_length=600, verbose_name="what it corrects, in Portuguese"),
            ),
            (
                "correction_en",
                models.TextField(blank=True, max_length=600, verbose_name="what it corrects, in English"),
            ),
            ("revision", models.PositiveIntegerField(default=0)),
            ("saved_at", models.DateTimeField(auto_now=True)),
            ("runs", models.ManyToManyField(related_name="drafts", to="assessment.run")),
            (
                "saved_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "draft",
            "ordering": ("-saved_at",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Release",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("scope", models.CharField(max_length=450)),
            ("through", models.DateField()),
            ("tonnes", models.FloatField()),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            (
                "limit",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="releases", to="reports.adoptedlimit"
                ),
            ),
        ],
        options={
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Report",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("slug", models.TextField()),
            ("year", models.PositiveSmallIntegerField()),
            ("version", models.PositiveSmallIntegerField()),
            ("published_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("simulated", models.BooleanField()),
            ("historical", models.BooleanField()),
            (
                "weight_basis",
                models.CharField(choices=[("whole", "whole weight"), ("tail", "tail weight")], max_length=5),
            ),
            ("catch_limit_t", models.FloatField()),
            ("document_json", models.JSONField()),
            ("commentary_pt", models.TextField(blank=True)),
            ("commentary_en", models.TextField(blank=True)),
            (
                "published_by",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.PROTECT,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "verbose_name": "report",
            "verbose_name_plural": "reports",
            "ordering": ("-year", "-pk"),
            "permissions": (("publish_report", "Can publish a report"),),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="HistoricalAdoptedLimit",
        fields=[
            ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
            ("history_change_reason", models.TextField(null=True)),
            (
                "year",
                models.PositiveSmallIntegerField(
                    validators=[
                        django.core.validators.MinValueValidator(1800),
                        django.core.validators.MaxValueValidator(2200),
                    ],
                    verbose_name="season (year)",
                ),
            ),
            ("species_codes", models.CharField(max_length=400, verbose_name="species covered")),
            (
                "counts_unidentified",
                models.BooleanField(
                    default=True,
                    help_text="They count in full. Untick it if many of them may be of a species that the limit leaves out.",
                    verbose_name="count lobsters declared with no species",
                ),
            ),
            (
                "tonnes",
                models.FloatField(
                    validators=[
                        django.core.validators.MinValueValidator(0),
                        django.core.validators.MaxValueValidator(100000000),
                    ],
                    verbose_name="limit (t)",
                ),
            ),
            (
                "weight_basis",
                models.CharField(
                    blank=True,
                    choices=[("whole", "whole weight"), ("tail", "tail weight")],
                    max_length=5,
                    verbose_name="weight basis",
                ),
            ),
            (
                "closure_percent",
                models.FloatField(
                    help_text="Write 100 if the season closes only at the limit itself.",
                    validators=[
                        django.core.validators.MinValueValidator(1),
                        django.core.validators.MaxValueValidator(100),
                    ],
                    verbose_name="closure threshold (% of the limit)",
                ),
            ),
            ("act_name", models.CharField(max_length=200, verbose_name="legal act")),
            ("act_date", models.DateField(blank=True, null=True, verbose_name="date of the act")),
            (
                "act_url",
                models.URLField(
                    blank=True,
                    max_length=500,
                    validators=[django.core.validators.URLValidator(["http", "https"])],
                    verbose_name="link to the act (optional)",
                ),
            ),
            ("note", models.CharField(blank=True, max_length=500, verbose_name="public note (optional)")),
            (
                "simulated",
                models.BooleanField(
                    default=False,
                    help_text="Only simulated declarations count toward a simulated limit.",
                    verbose_name="simulated",
                ),
            ),
            (
                "revoked",
                models.BooleanField(
                    default=False,
                    help_text="The public will no longer see it. Its history is kept.",
                    verbose_name="revoked, or recorded by mistake",
                ),
            ),
            ("history_id", models.AutoField(primary_key=True, serialize=False)),
            ("history_date", models.DateTimeField(db_index=True)),
            (
                "history_type",
                models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
            ),
            (
                "history_user",
                models.ForeignKey(
                    null=True,
                    on_delete=django.db.models.deletion.SET_NULL,
                    related_name="+",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
            (
                "report",
                models.ForeignKey(
                    blank=True,
                    db_constraint=False,
                    null=True,
                    on_delete=django.db.models.deletion.DO_NOTHING,
                    related_name="+",
                    to="reports.report",
                    verbose_name="report that proposed a limit (optional)",
                ),
            ),
        ],
        options={
            "verbose_name": "historical adopted limit",
            "verbose_name_plural": "historical adopted limits",
            "ordering": ("-history_date", "-history_id"),
            "get_latest_by": ("history_date", "history_id"),
        },
        bases=(simple_history.models.HistoricalChanges, models.Model),
    ),
    migrations.AddField(
        model_name="adoptedlimit",
        name="report",
        field=models.ForeignKey(
            blank=True,
            null=True,
            on_delete=django.db.models.deletion.PROTECT,
            related_name="adopted_limits",
            to="reports.report",
            verbose_name="report that proposed a limit (optional)",
        ),
    ),
    migrations.CreateModel(
        name="ReportFile",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("language", models.CharField(blank=True, max_length=2)),
            ("name", models.CharField(max_length=100)),
            ("content", models.BinaryField()),
            (
                "report",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="files", to="reports.report"
                ),
            ),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="ReportPart",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("last_data_year", models.PositiveSmallIntegerField()),
            ("b_bmsy", models.FloatField()),
            ("f_fmsy", models.FloatField()),
            ("catch_limit_t", models.FloatField()),
            (
                "weight_basis",
                models.CharField(choices=[("whole", "whole weight"), ("tail", "tail weight")], max_length=5),
            ),
            ("factor", models.FloatField()),
            (
                "report",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="parts", to="reports.report"
                ),
            ),
            (
                "run",
                models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="+", to="assessment.run"),
            ),
            (
                "stock",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="report_parts", to="assessment.stock"
                ),
            ),
        ],
        options={
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="ReportRun",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            (
                "report",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="bases", to="reports.report"
                ),
            ),
            (
                "run",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="citations", to="assessment.run"
                ),
            ),
        ],
        options={
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="SeasonCount",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("scope", models.CharField(max_length=450)),
            ("tonnes", models.FloatField(null=True)),
            ("is_held_back", models.BooleanField(default=False)),
            ("has_unconverted", models.BooleanField(default=False)),
            ("has_unreviewed", models.BooleanField(default=False)),
            ("alerted", models.CharField(blank=True, max_length=10)),
            (
                "limit",
                models.OneToOneField(
                    on_delete=django.db.models.deletion.CASCADE, related_name="count", to="reports.adoptedlimit"
                ),
            ),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="SeasonLedger",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("year", models.PositiveSmallIntegerField()),
            ("simulated", models.BooleanField()),
            ("ledger_json", models.JSONField(default=dict)),
            ("fingerprint", models.CharField(blank=True, max_length=200)),
        ],
        options={
            "default_permissions": (),
            "constraints": [models.UniqueConstraint(fields=("year", "simulated"), name="seasonledger_once")],
        },
    ),
    migrations.CreateModel(
        name="Subscription",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("address", models.EmailField(max_length=254, verbose_name="e-mail address")),
            (
                "language",
                models.CharField(
                    choices=[("pt", "Português"), ("en", "English")],
                    default="pt",
                    max_length=2,
                    verbose_name="language of the e-mails",
                ),
            ),
            (
                "thresholds",
                models.BooleanField(
                    default=True,
                    verbose_name="when the declared catch reaches 80% of a limit, the closure threshold or the limit",
                ),
            ),
            (
                "reports",
                models.BooleanField(default=True, verbose_name="when a report is published, corrected or withdrawn"),
            ),
            (
                "user",
                models.OneToOneField(
                    on_delete=django.db.models.deletion.CASCADE,
                    related_name="subscription",
                    to=settings.AUTH_USER_MODEL,
                ),
            ),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Letter",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("event", models.CharField(max_length=100)),
            ("subject", models.TextField()),
            ("body", models.TextField()),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ("attempts", models.PositiveSmallIntegerField(default=0)),
            ("due_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now, null=True)),
            ("sent_at", models.DateTimeField(null=True)),
            (
                "subscription",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.CASCADE, related_name="letters", to="reports.subscription"
                ),
            ),
        ],
        options={
            "ordering": ("pk",),
            "default_permissions": (),
        },
    ),
    migrations.CreateModel(
        name="Withdrawal",
        fields=[
            ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ("reason_json", models.JSONField()),
            ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            (
                "by",
                models.ForeignKey(
                    on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                ),
            ),
            (
                "report",
                models.OneToOneField(
                    on_delete=django.db.models.deletion.PROTECT, related_name="withdrawal", to="reports.report"
                ),
            ),
        ],
        options={
            "default_permissions": (),
        },
    ),
    migrations.AddConstraint(
        model_name="report",
        constraint=models.UniqueConstraint(fields=("slug", "year", "version"), name="report_version_once"),
    ),
    migrations.AddConstraint(
        model_name="adoptedlimit",
        constraint=models.UniqueConstraint(
            condition=models.Q(("revoked", False)),
            fields=("year", "species_codes", "simulated"),
            name="adoptedlimit_once",
            violation_error_message="This season already has a limit for these species. Edit that one.",
        ),
    ),
    migrations.AddConstraint(
        model_name="reportfile",
        constraint=models.UniqueConstraint(fields=("report", "language", "name"), name="reportfile_name_once"),
    ),
    migrations.AddConstraint(
        model_name="reportpart",
        constraint=models.UniqueConstraint(fields=("report", "stock"), name="report_stock_once"),
    ),
    migrations.AddConstraint(
        model_name="reportrun",
        constraint=models.UniqueConstraint(fields=("report", "run"), name="report_run_once"),
    ),
    migrations.AddConstraint(
        model_name="letter",
        constraint=models.UniqueConstraint(fields=("subscription", "event"), name="letter_once"),
    ),
]


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("assessment", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [CreateTables(TABLES)]

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("sampling", "0006_specimen_species_unindexed"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="logentry",
            index=models.Index(fields=["made_at"], name="logentry_by_time"),
        ),
    ]
